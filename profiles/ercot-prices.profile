# ERCOT's yearly workbook of day-ahead prices, a sheet per month. Give the area with --id.
kind = system
zone = America/Chicago
where Settlement Point = HB_NORTH
column Settlement Point Price = price
