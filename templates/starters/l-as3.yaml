# WAPA Rocky Mountain's regulation and frequency response, as the built-in wacm-regulation bills it.
# To state a successor, change the name, the dates and what differs. A rates file gives each fiscal year's figures.

tariff: l-as3
schedule: L-AS3
from: 2016-10
provider: {id: wacm}

services:
  rocky-regulation:
    terms:
      regulation_kw: optional quantity
      self_provision: flag

rates:
  revenue_requirement: {unit: $, lapses: fiscal-year}
  area_kw:             {title: Load in the area that needs regulation, unit: kW, lapses: fiscal-year}
  wind_kw:             {title: Wind nameplate in the area, unit: kW, lapses: fiscal-year}
  solar_kw:            {title: Solar nameplate in the area, unit: kW, lapses: fiscal-year}
  wind_multiplier:     {unit: number, lapses: fiscal-year}
  solar_multiplier:    {unit: number, lapses: fiscal-year}
  variable_multiplier: {unit: number, lapses: fiscal-year}
  posted_rate:         {title: Posted rate by the month, unit: $/kW-month, lapses: fiscal-year}
  hours_per_month:     {unit: hour/month, value: 730}
  ace_free:            {title: Share of load up to which an error is free, unit: '%', value: 0.5%}
  ace_full:            {title: Share of load from which an error pays in full, unit: '%', value: 1.5%}

demands:
  twelve-cp: {title: Mean load at the area's peaks, measure: 12-cp, minutes: 60, net_of_federal: yes}

quantities:
  total_kw:
    title: Total load for regulation
    is: area_kw + wind_kw * wind_multiplier + solar_kw * solar_multiplier
  month_rate:
    title: Rate by the month
    is: if(given(posted_rate), posted_rate, round(revenue_requirement / total_kw / 12 months, 8))
  hour_rate:
    title: Rate by the hour
    is: round(month_rate / hours_per_month, 8)
  auxiliary_kw:
    title: Auxiliary load
    is: if(count_of_points() > 0, twelve-cp, 0)
  load_kw:
    title: Metered load
    is: max(demand(sum_of_points(kwh)), 0)
  fraction:
    title: The part of the full charge that an hour pays
    is: >
      if(abs(ace_kw) <= ace_free * load_kw, 0,
         abs(ace_kw) >= ace_full * load_kw, 1,
         (abs(ace_kw) - ace_free * load_kw) / (ace_full * load_kw - ace_free * load_kw))

charges:
  regulation:
    title: Regulation and frequency response
    section: Type 1
    kind: formula
    quantity: if(self_provision, 0, auxiliary_kw) + regulation_kw
    price: month_rate
  regulation-wind:
    title: Regulation of wind generation
    section: Type 1
    kind: formula
    per: generator
    quantity: if(resource = wind and not exported, nameplate_kw * wind_multiplier, 0)
    price: month_rate
  regulation-solar:
    title: Regulation of solar generation
    section: Type 1
    kind: formula
    per: generator
    quantity: if(resource = solar and not exported, nameplate_kw * solar_multiplier, 0)
    price: month_rate
  regulation-variable:
    title: Regulation of variable generation
    section: Type 1
    kind: formula
    per: generator
    quantity: if(resource = variable and not exported, nameplate_kw * variable_multiplier, 0)
    price: month_rate
  regulation-self-provision:
    title: Regulation under self-provision
    section: Type 2
    kind: formula
    when: {self_provision: yes}
    quantity: if(count_of_points() > 0, energy(fraction * auxiliary_kw), 0)
    price: hour_rate
