# MISO's real-time hub prices, as EIA republishes them. Give the area with --id.
kind = system
zone = UTC
column UTC Timestamp (Interval Ending) = hour_ending
column Minnesota Hub LMP = price
ignore = Local Date, Hour Number, *
