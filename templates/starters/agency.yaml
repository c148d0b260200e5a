# A joint action agency's wholesale rate. Its figures are made up. docs/agency.md goes through it.

tariff: agency
schedule: W-4
source: Board resolution 2025-7
from: 2025-06

provider:
  id: agency
  name: Three Rivers Power Agency
  invoice_prefix: TRPA
  clock: America/Chicago
  holidays: nerc

services:
  agency-member:
    terms:
      federal: flag
      delivery: [distribution, transmission]

seasons:
  summer: june to september

periods:
  on-peak: {days: weekdays, hours: HE 7 to HE 22}
  off-peak: {except: on-peak}

rates:
  ratchet: 60%
  export-share: {title: Share of the price that exports earn, unit: '%', value: 90}
  base-cost: {title: Power cost in the base rates, unit: $/kWh, value: 0.0550}

inputs:
  allocation_kw:     {title: Federal demand allocation, of: contract, every: month, unit: kW, when: {federal: yes}}
  allocation_kwh:    {title: Federal energy allocation, of: contract, every: month, unit: kWh, when: {federal: yes}}
  power_cost:        {title: The agency's cost of power, of: area, every: month, unit: $}
  transmission_cost: {title: The agency's cost of transmission, of: area, every: month, unit: $}
  patronage:         {title: Margin to be returned, of: area, every: month, unit: $, optional: yes}

quantities:
  load: max(sum_of_points(kwh), 0)
  export:
    title: Energy sent out
    is: max(-sum_of_points(kwh), 0)
  agency_kw:
    title: The agency's load
    is: demand(sum_of_pool(load))
  coincident_kw:
    title: Demand at the agency's peak
    is: at_peak(demand(load), agency_kw)
  summer_kw:
    title: Highest summer billing demand of the 11 months before
    is: peak_of_months(billing_kw, last(11), summer)
  billing_kw:
    title: Billing demand
    is: round(max(0, coincident_kw - allocation_kw, ratchet * summer_kw))
  on_peak_load:
    title: Load in on-peak hours
    is: if(on-peak, load, 0)
  off_peak_load:
    title: Load in off-peak hours
    is: if(off-peak, load, 0)
  month_kwh:
    title: The month's load
    is: sum(load)
  net_kwh:
    title: Energy beyond any Federal allocation
    is: max(month_kwh - allocation_kwh, 0)
  net_part:
    title: The part of each hour's load that is billed
    unit: '%'
    is: if(month_kwh > 0, net_kwh / month_kwh, 0)
  agency_kwh:
    title: Energy that the agency billed
    is: sum_of_pool(net_kwh)
  factor:
    title: Adjustment factor
    is: round(power_cost / agency_kwh - base-cost, 5)
  capacity_kw:
    title: Mean demand at last summer's peaks
    is: mean_of_months(coincident_kw, last_year, summer)
  purchases:
    title: Demand and energy charges
    is: charged(demand, energy-on-peak, energy-off-peak)
  last_years_purchases:
    title: Last year's demand and energy charges
    is: sum_of_months(purchases, last_year)

charges:
  demand:
    section: 1
    kind: formula
    quantity: billing_kw
    price: $14.25/kW
  energy-on-peak:
    title: On-peak energy
    section: 2
    kind: formula
    quantity: on_peak_load * net_part
    price: $0.0482/kWh
  energy-off-peak:
    title: Off-peak energy
    section: 2
    kind: formula
    quantity: off_peak_load * net_part
    price: $0.0331/kWh
  export-credit:
    section: 3
    kind: formula
    quantity: export
    price: -export-share * max(price, 0)
  voltage-discount:
    section: 4
    kind: percentage
    when: {delivery: transmission}
    pct: -2%
    of: demand
  power-cost-adjustment:
    section: 5
    kind: formula
    from: 2025-08
    quantity: net_kwh
    price: months_ago(factor, 2)
  transmission:
    section: 6
    kind: share
    amount: transmission_cost
    by: coincident_kw
  capacity:
    section: 7
    kind: formula
    from: 2026-01
    quantity: capacity_kw
    price: $2.10/kW
  patronage:
    section: 8
    kind: share
    amount: -patronage
    by: last_years_purchases
