# WAPA Rocky Mountain's generator imbalance, as the built-in wacm-generator bills it.
# To state a successor, change the name, the dates and what differs.

tariff: l-as9
schedule: L-AS9
from: 2016-10
provider: {id: wacm, holidays: nerc}
services: [rocky-generator]

periods:
  on-peak: {days: monday to saturday, hours: HE 7 to HE 22}
  off-peak: {except: on-peak}

rates:
  banding:         {unit: tiered|whole, value: tiered}
  band1_pct:       {title: Edge of band 1, unit: '%', value: 1.5}
  band1_kw:        {title: Least edge of band 1, unit: kW, value: 4 MW}
  band2_pct:       {title: Edge of band 2, unit: '%', value: 7.5}
  band2_kw:        {title: Least edge of band 2, unit: kW, value: 10 MW}
  band1_price:     {title: Share of the price in band 1, unit: '%', value: 100}
  band2_shortfall: {title: Share that a shortfall in band 2 pays, unit: '%', value: 110}
  band2_surplus:   {title: Share that a surplus in band 2 earns, unit: '%', value: 90}
  band3_shortfall: {title: Share that a shortfall in band 3 pays, unit: '%', value: 125}
  band3_surplus:   {title: Share that a surplus in band 3 earns, unit: '%', value: 75}

quantities:
  # An hour without a price takes the mean of like hours, weighted by energy: of its day, else of the latest month.
  sold:   {title: Energy that the area sold, is: 'if(given(sale_price), sale_kwh, 0)'}
  bought: {title: Energy that the area bought, is: 'if(given(purchase_price), purchase_kwh, 0)'}
  sale_value: sold * sale_price
  sale_on_peak: >
    if(sum_by_day(sold, on-peak) > 0, sum_by_day(sale_value, on-peak) / sum_by_day(sold, on-peak),
       latest_of_months(sum(sale_value, on-peak) / sum(sold, on-peak), trailing(120), sum(sold, on-peak) > 0))
  sale_off_peak: >
    if(sum_by_day(sold, off-peak) > 0, sum_by_day(sale_value, off-peak) / sum_by_day(sold, off-peak),
       latest_of_months(sum(sale_value, off-peak) / sum(sold, off-peak), trailing(120), sum(sold, off-peak) > 0))
  purchase_value: bought * purchase_price
  purchase_on_peak: >
    if(sum_by_day(bought, on-peak) > 0, sum_by_day(purchase_value, on-peak) / sum_by_day(bought, on-peak),
       latest_of_months(sum(purchase_value, on-peak) / sum(bought, on-peak), trailing(120), sum(bought, on-peak) > 0))
  purchase_off_peak: >
    if(sum_by_day(bought, off-peak) > 0, sum_by_day(purchase_value, off-peak) / sum_by_day(bought, off-peak),
       latest_of_months(sum(purchase_value, off-peak) / sum(bought, off-peak), trailing(120), sum(bought, off-peak) > 0))
  hour_price:
    title: The price of imbalance
    unit: $/MWh
    is: >
      if(surplus_kwh > 0,
         if(given(sale_price), sale_price, round(if(on-peak, sale_on_peak, sale_off_peak), $0.00000001/MWh)),
         if(given(purchase_price), purchase_price, round(if(on-peak, purchase_on_peak, purchase_off_peak), $0.00000001/MWh)))

  shortfall: {title: Shortfall less surplus, is: scheduled_kwh - kwh}
  edge_1: energy(max(band1_pct * abs(demand(kwh)), band1_kw, wider-band))
  edge_2: max(energy(max(band2_pct * abs(demand(kwh)), band2_kw)), edge_1)
  up_to_1:
    title: Energy in band 1
    is: if(abs(shortfall) <= edge_1, shortfall, banding = whole, 0, max(min(shortfall, edge_1), -edge_1))
  up_to_2:
    title: Energy in bands 1 and 2
    is: >
      if(resource = wind or resource = solar or resource = variable or abs(shortfall) <= edge_2, shortfall,
         banding = whole, 0,
         max(min(shortfall, edge_2), -edge_2))

  # Under a no-credit event a surplus earns nothing, but still costs what a negative price makes it cost.
  surplus_price: if(no-credit, min(hour_price, 0), hour_price)

charges:
  generator-imbalance-1:
    title: Generator imbalance, band 1
    section: Band 1
    kind: formula
    per: generator
    quantity: up_to_1
    price: band1_price * if(shortfall > 0, hour_price, shortfall < 0, surplus_price, 0)
  generator-imbalance-2:
    title: Generator imbalance, band 2
    section: Band 2
    kind: formula
    per: generator
    quantity: up_to_2 - up_to_1
    price: if(shortfall > 0, band2_shortfall * hour_price, shortfall < 0, band2_surplus * surplus_price, 0)
  generator-imbalance-3:
    title: Generator imbalance, band 3
    section: Band 3
    kind: formula
    per: generator
    quantity: shortfall - up_to_2
    price: if(shortfall > 0, band3_shortfall * hour_price, shortfall < 0, band3_surplus * surplus_price, 0)
