"""Constants, in SI."""

import math

G = 9.80665
"""Standard gravity in m/s²."""

DEGREE = math.pi / 180
FOOT, POUND, KNOT = 0.3048, 0.45359237, 1852 / 3600
AIR_DENSITY = 1.225


GALLON = 231 * 0.0254**3  # the US gallon
HORSEPOWER = 550 * POUND * G * FOOT
