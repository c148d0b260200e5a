# EIA form 930: a balancing authority's hourly demand and forecast, with the date in four columns.
# Give the point with --id.
zone = UTC
stamp = ending
column Adjusted_Demand_MWh = mwh
column Forecast_Demand_MWh = scheduled_mwh
ignore = Adjusted_Generation_MWh, Adjusted_Interchange_MWh
