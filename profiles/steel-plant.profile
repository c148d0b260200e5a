# A plant meter's 15-minute export, with lagging and leading kvarh apart. Give the point with --id.
# The stamps keep no daylight saving time, so they are taken as standard time.
zone = CST
date-order = dmy
midnight = same-date
column date = interval_ending
column Usage_kWh = kwh
column Lagging_Current_Reactive_Power_kVarh = + kvarh
column Leading_Current_Reactive_Power_kVarh = - kvarh
ignore = *
