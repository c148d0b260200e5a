# SPP's five-minute hub prices, as EIA republishes them. Give the area with --id.
kind = system
zone = UTC
column UTC Timestamp (Interval Ending) = hour_ending
column North Hub LMP = price
ignore = Local Date, Hour Number, *
