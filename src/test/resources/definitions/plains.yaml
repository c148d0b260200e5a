# UGP's schedules of 2010 under another name. The rates file of the case ugp-2010 supplies the yearly figures.
tariff: plains
schedule: PLAINS-2010
from: 2010-01
provider: {id: plains, name: Plains Transmission, invoice_prefix: PLN, clock: America/Chicago}

services:
  plains-network:
    terms: &agreed {regulation_kw: optional quantity, spinning_kw: optional quantity, supplemental_kw: optional quantity}
    charges: [network-transmission, reactive, regulation, spinning-reserve, supplemental-reserve, imbalance]
  plains-point-to-point:
    terms: *agreed
    charges: [firm-transmission, non-firm-transmission, reactive, regulation, spinning-reserve, supplemental-reserve, imbalance, unreserved-use]
  plains-ancillary:
    terms: *agreed
    charges: [regulation, spinning-reserve, supplemental-reserve, imbalance]

rates:
  transmission-revenue-requirement: &requirement {unit: $, lapses: calendar-year}
  reactive-revenue-requirement: *requirement
  regulation-revenue-requirement: *requirement
  spinning-revenue-requirement: *requirement
  supplemental-revenue-requirement: *requirement
  transmission-load-kw: &load {unit: kW, lapses: calendar-year}
  reactive-load-kw: *load
  regulation-load-kw: *load
  spinning-load-kw: *load
  supplemental-load-kw: *load
  transmission-day: {unit: $/kW-day, lapses: calendar-year}

demands:
  regulation-kw: {measure: contracted, term: regulation_kw}
  spinning-kw: {measure: contracted, term: spinning_kw}
  supplemental-kw: {measure: contracted, term: supplemental_kw}

charges:
  network-transmission: {kind: load-ratio-share, revenue_requirement: transmission-revenue-requirement, net_of_federal: yes}
  firm-transmission:
    kind: reservations
    class: firm
    revenue_requirement: transmission-revenue-requirement
    load_kw: transmission-load-kw
    day: transmission-day
    hours_per_month: 730
  non-firm-transmission: {kind: reservations, class: non-firm, priced_as: firm-transmission}
  reactive:
    kind: ancillary
    billed_on: [network-transmission, reservations]
    revenue_requirement: reactive-revenue-requirement
    load_kw: reactive-load-kw
    hours_per_month: 730
  regulation:
    kind: ancillary
    billed_on: regulation-kw
    revenue_requirement: regulation-revenue-requirement
    load_kw: regulation-load-kw
    hours_per_month: 730
  spinning-reserve:
    kind: ancillary
    billed_on: spinning-kw
    revenue_requirement: spinning-revenue-requirement
    load_kw: spinning-load-kw
    hours_per_month: 730
  supplemental-reserve:
    kind: ancillary
    billed_on: supplemental-kw
    revenue_requirement: supplemental-revenue-requirement
    load_kw: supplemental-load-kw
    hours_per_month: 730
  imbalance: {kind: imbalance, band1_price: monthly-mean, band3_generator_price: daily-extreme}
  unreserved-use:
    kind: unreserved-use
    priced_as: firm-transmission
    penalty_pct: 200
    ancillaries: [reactive, regulation, spinning-reserve, supplemental-reserve]
