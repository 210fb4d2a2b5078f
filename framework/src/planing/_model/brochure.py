"""Rules of thumb for production boats: from what a brochure gives to what the methods need."""

CHINE_OVER_OVERALL_BEAM = 0.87
BOTTOM_OVER_OVERALL_LENGTH = 0.92
USUAL_DEADRISE_DEG = 18.0
USUAL_LCG = 0.36  # of the bottom's length, from the transom
USUAL_VCG = 0.25  # beams above the keel
