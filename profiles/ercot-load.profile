# ERCOT's native load, a column per weather zone. Give the area with --id.
kind = system
zone = America/Chicago
column ERCOT = load_mw
ignore = *
