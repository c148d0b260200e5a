# Bonneville's wind forecast and output. Give the generator with --id.
# The file states no zone. It skips 02:00 in spring, as the start of an hour on Pacific clocks does.
zone = America/Los_Angeles
column datetimes = hour_beginning
column actuals = mw
column forecasts = scheduled_mw
