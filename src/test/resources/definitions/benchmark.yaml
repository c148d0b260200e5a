# The benchmark's own tariff: like NFTS-13A, it bills each point for two ratcheted demands, energy by the hour and power factor.
tariff: bench-1
schedule: B-1
source: Made up for the benchmark
from: 2019-01

provider:
  id: bench
  name: Benchmark Transmission
  invoice_prefix: BEN
  clock: America/Chicago
  holidays: nerc

services:
  bench-network:

periods:
  on-peak:
    - {days: weekdays, hours: 6 am to 10 pm}
  off-peak:
    except: on-peak

demands:
  network-demand:
    measure: point-peak
    minutes: 60
    ratchet: {share_pct: 100, months: 11}
    round_to_kw: 1000
    rounding: up
  transformed-demand:
    measure: point-peak
    minutes: 60
    ratchet: {share_pct: 100, months: 11}

charges:
  network:
    kind: demand
    demand: network-demand
    price: $1.48/kW
  transformation:
    kind: demand
    demand: transformed-demand
    points: transformation
    price: $0.46/kW
  energy:
    kind: energy
    per: point
    prices:
      - {period: on-peak, price: 52.4 mills/kWh}
      - {period: off-peak, price: 31.8 mills/kWh}
  scheduling:
    kind: energy
    per: contract
    energy: scheduled_kwh
    price: 0.2 mills/kWh
  power-factor:
    kind: power-factor
    minimum_pct: 95
    price: $0.10/kWh
