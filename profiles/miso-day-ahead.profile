# MISO's daily report of day-ahead prices, with the hours across. Give the area with --id.
kind = system
zone = EST
date = title
unit = price
where Node = ILLINOIS.HUB
where Value = LMP
ignore = Type
