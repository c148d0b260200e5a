# A made-up open access transmission tariff. docs/tariffs.md explains each key.
tariff: cascade-oatt
schedule: OATT-2026
source: Rate order 2025-3
from: 2026-01

provider:
  id: cascade
  name: Cascade Transmission Authority
  invoice_prefix: CTA
  clock: America/Los_Angeles
  holidays: nerc

services:
  cascade-network:
    charges: [network-transmission, scheduling, reactive, regulation, imbalance]
  cascade-point-to-point:
    charges: [firm-transmission, non-firm-transmission, scheduling, reactive, imbalance, unreserved-use]

periods:
  heavy-load:
    days: monday to saturday
    hours: HE 7 to HE 22

rates:
  # Attachment H is updated each year. A rates file brings the next year's figures.
  revenue-requirement:
    title: Annual transmission revenue requirement
    section: Attachment H
    unit: $
    lapses: calendar-year
    value: {2026-01: 48000000}
  system-load:
    title: Mean of the twelve monthly peaks
    section: Attachment H
    unit: kW
    lapses: calendar-year
    value: {2026-01: 1500 MW}

charges:
  network-transmission:
    section: Attachment H
    kind: load-ratio-share
    revenue_requirement: revenue-requirement

  firm-transmission:
    title: Firm point-to-point
    section: Schedule 7
    kind: reservations
    class: firm
    revenue_requirement: revenue-requirement
    load_kw: system-load
    on_peak: heavy-load
    on_peak_days_per_year: 312
    on_peak_hours_per_year: 4992

  non-firm-transmission:
    title: Non-firm point-to-point
    section: Schedule 8
    kind: reservations
    class: non-firm
    priced_as: firm-transmission

  scheduling:
    title: Scheduling and dispatch
    section: Schedule 1
    kind: ancillary
    billed_on: [network-transmission, reservations]
    month: $0.12/kW
    week: 0.0277
    day: 0.0039
    hour: $0.16/MWh

  reactive:
    title: Reactive supply
    section: Schedule 2
    kind: ancillary
    billed_on: [network-transmission, reservations]
    revenue_requirement: 1350000
    load_kw: system-load

  regulation:
    title: Regulation and frequency response
    section: Schedule 3
    kind: ancillary
    billed_on: network-transmission
    month: $0.21/kW

  imbalance:
    section: Schedules 4 and 9
    kind: imbalance
    band1_pct: 1.5%
    band1_kw: 2 MW
    band1_price: monthly-mean
    band2_pct: 7.5%
    band2_kw: 10 MW

  unreserved-use:
    title: Unreserved use penalty
    section: Schedule 11
    kind: unreserved-use
    priced_as: firm-transmission
    penalty_pct: 200%
    ancillaries: [scheduling, reactive]
