# SPP's hourly load, a column per legacy balancing area. WAUE is Upper Great Plains East.
kind = system
id = ugp
zone = UTC
column MarketHour = hour_ending
column WAUE = load_mw
ignore = *
