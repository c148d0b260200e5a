# EIA form 930 demand and forecast, with one column for the time. Give the point with --id.
zone = UTC
missing = MISSING, EMPTY
column date_time = hour_ending
column demand (MW) = mw
column forecast demand (MW) = scheduled_mw
