# A made-up wholesale rate of a generation cooperative. docs/tariffs.md explains each key.
tariff: prairie-w1
schedule: W-1
source: Board resolution 2025-14
from: 2026-01

provider:
  id: prairie
  name: Prairie Power Cooperative
  invoice_prefix: PPC
  clock: America/Chicago
  holidays: nerc

services:
  prairie-wholesale:
    terms:
      contract_demand_kw: quantity
      voltage: [distribution, transmission]

seasons:
  summer: june to september
  winter: october to may

periods:
  on-peak:
    - {season: summer, days: weekdays, hours: 2 pm to 8 pm}
    - {season: winter, days: weekdays, hours: [6 am to 9 am, 5 pm to 9 pm]}
  off-peak:
    except: on-peak

rates:
  # The board sets it for each month, so last month's is never used again.
  power-cost-adjustment:
    section: 3.5
    unit: $/kWh
    lapses: monthly

demands:
  contract-demand:
    measure: contracted
    term: contract_demand_kw
  coincident-demand:
    section: 2.1
    measure: system-peak
    minutes: 30
  delivery-demand:
    section: 2.2
    measure: point-peak
    minutes: 30
    ratchet: {share_pct: 75%, months: 11}
    round_to_kw: 1
    rounding: nearest

charges:
  point-of-delivery:
    section: 3.1
    kind: fixed
    per: point
    price: $850.00

  production-demand:
    section: 3.2
    kind: demand
    demand: coincident-demand
    prices:
      - {season: summer, price: $14.20/kW}
      - {season: winter, price: $10.60/kW}

  delivery:
    section: 3.3
    kind: demand
    demand: delivery-demand
    tiers:
      - {up_to: 5000 kW, price: $2.10/kW}
      - {price: $1.65/kW}

  energy:
    section: 3.4
    kind: energy
    per: contract
    prices:
      - {period: on-peak, price: {2026-01: 52.4 mills/kWh, 2027-01: 54.1 mills/kWh}}
      - {period: off-peak, price: {2026-01: 31.8 mills/kWh, 2027-01: 32.5 mills/kWh}}

  cost-adjustment:
    title: Power cost adjustment
    section: 3.5
    kind: energy
    per: contract
    price: power-cost-adjustment

  voltage-discount:
    section: 4
    kind: percentage
    when: {voltage: transmission}
    pct: -2.5%
    of: [production-demand, energy]

  minimum:
    title: Minimum bill
    section: 5
    kind: minimum
    price: $6.00/kW
    demand: contract-demand
    of: all
