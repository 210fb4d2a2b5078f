"""Every rule of thumb of the framework's, once. A method's own constants are in its plugin.

Those with no source are our own round figures. F is the volume Froude number.
"""

from .constants import FOOT, KNOT

# --- Regimes of speed

# Below this F no published method applies (Mercier and Savitsky 1973 begin here).
LEAST_FROUDE = 1.0
# By this F a boat is over its hump (Mercier and Savitsky's pre-planing range ends here).
OVER_THE_HUMP_FROUDE = 2.0
# From this F it planes fully. Short of it a heavy boat may need less power to go faster, and
# nobody cruises.
PLANING_FROUDE = 2.5
# A heavy boat's drag may go on falling up to this F (Radojcic's tables end here).
LAST_HOLLOW_FROUDE = 3.5
# The C_V at which a seaplane's hull begins to plane, as Gott found.
PLANING_SPEED_COEFFICIENT = 1.5

# --- From a brochure to what the methods need

CHINE_OVER_OVERALL_BEAM = 0.87
BOTTOM_OVER_OVERALL_LENGTH = 0.92
USUAL_DEADRISE_DEG = 18.0
USUAL_LCG = 0.36  # of the bottom's length, from the transom
USUAL_VCG = 0.25  # beams above the keel
USUAL_GYRADIUS = 0.25  # of the length, in pitch
USUAL_LENGTH = 5.0  # beams, for the motions of a hull of no stated length
USUAL_CELSIUS = 15.0
USUAL_WATERPLANE_COEFFICIENT = 0.8
# For the wetted length behind a roughness allowance, where a method gives none.
USUAL_RUNNING_TRIM_DEG, USUAL_WETTED_BEAMS = 4.0, 3.0

# --- A boat whose lcg is not known

# One that is sold has been trimmed, by its drive, tabs or ballast, to plane near its porpoising
# limit, but between these.
USUAL_TRIMS_DEG = (2.5, 4.0)
# Up to the first F the weight's place sets its trim, and from the second its owner does.
TRIMMED_BY_THE_OWNER_FROUDES = (1.25, 3.5)
# It is also trimmed to keep its bow clear, with no more than about this share of its keel wet.
# The wetted keel goes roughly as one over this power of the trim.
MOST_WET_KEEL, WET_KEEL_BY_TRIM = 0.85, 1.2
# Nobody trims a heavy boat down so far as to bury its bow: its lcg moves forward by no more than
# this share of the length.
MOST_FORWARD_SHIFT = 0.04
# A trim that is over the porpoising limit by less than this, in degrees, is no cause for a warning.
USUAL_PORPOISING_EXCESS_DEG = 1.0
# The rms change by Savitsky on the benchmark's boats, for an lcg of 36% ± 3% of the length.
DOUBT_OF_AN_ASSUMED_LCG = {
    "drag": 0.044,
    "trim_deg": 0.33,
    "draft": 0.019,
    "wetted_length": 0.10,
    "center_of_pressure": 0.0,
}

# --- A prism's want of a bow

# Radojcic's regression (1985) is for hulls with bows. Its drag exceeds that of Savitsky's prism as
# the wetted keel grows between these shares of the length, and as the center of pressure moves
# forward between the next, by up to the last fraction. `data/fit_wet_bow.py` fits them, but for
# the foremost center. No measured run has a part in them.
WET_BOW_KEELS, WET_BOW_CENTERS, WET_BOW_DRAG = (0.47, 1.33), (0.32, 0.55), 0.63

# --- Below planing

# A wetted transom's drag coefficient is 0.2 (1 − 0.2 F_T), with F_T on its immersion (Holtrop and
# Mennen 1982).
TRANSOM_DRAG_AT_REST, TRANSOM_DRAG_FALL = 0.2, 0.2
# The band of the drag there is at least this wide each way.
LOW_SPEED_HALF_WIDTH = 0.3

# --- Power

# Effective power over shaft power, for a craft that has no drive.
USUAL_EFFICIENCY, POOR_EFFICIENCY, GOOD_EFFICIENCY = 0.5, 0.4, 0.6
# No drive reaches the second. Under the first, the engine was not at full power.
POSSIBLE_EFFICIENCIES = (0.2, 1.0)
# A cupped propeller may show a little less than no slip, and none shows less than this.
LEAST_POSSIBLE_SLIP = -0.08
# A propeller's thrust at rest, over that at top speed.
STATIC_THRUST_RATIO = 1.6
# As standard deviations of ln(speed): how well an owner knows a top speed, and what is added for
# each unit of ln(speed) by which it is carried to another.
DOUBT_OF_A_KNOWN_SPEED, DOUBT_OF_CARRYING_IT = 0.02, 0.2
# A speed off the plane says little of one that is so many times as high.
FARTHEST_FROM_A_SLOW_KNOWN_SPEED = 1.3
# A smaller margin at the hump is within the doubt in the drag, and so is a smaller lack.
SAFE_HUMP_MARGIN, NEAR_MISS_AT_THE_HUMP = 0.25, 0.15
# The top speed of every tested boat is at least so many times the speed at its hump.
LEAST_TOP_OVER_HUMP_SPEED = 1.2

# --- Design

# Hull, engines and crew leave no more than this share of a planing boat's weight for its fuel or
# its battery.
MOST_FUEL_SHARE = 0.4
# A drag / weight beyond which a requirement is out of any planing boat's reach.
HOPELESS_DRAG_RATIO = 1.5

# --- Seaplanes

# Below this V / √(g × the step's draft), water closes in behind the step (Doctors has it dry at
# about 2.5). The forces then pass smoothly to Archimedes' at rest.
AFLOAT_FROUDE = 1.5
# Between these C_V, the drag of NACA hull 11-A comes to be missed by this share (Parkinson 1933).
# Spray on its afterbody and the air are the likely causes.
GETAWAY_SPEED_COEFFICIENTS, GETAWAY_SHORTFALL = (3.5, 6.0), 1 / 3
# Near get-away, a seaplane porpoises at about this trim or less (Benson, NACA TN 923).
LEAST_SEAPLANE_TRIM_DEG = 3.0
# A pilot keeps this far above the lower porpoising limit, and has taken over from the free trim by
# the time that the drag has fallen to this share of the hump's.
PILOTS_MARGIN_DEG, HUMP_PASSED = 1.0, 0.85
ELEVATOR_LIFT_COEFFICIENT = 0.8  # of a tail, with the stick right back or right forward
# The step lies this far behind the center of gravity, from the vertical (Raymer, at second hand).
USUAL_STEP_ANGLES_DEG = (10.0, 20.0)
# In beams above the keel, for a flying boat and for twin floats: those of NACA's 11-A and 57-B-5.
USUAL_SEAPLANE_VCGS = {1: 1.2, 2: 2.0}
# From summaries of NACA's tests, and Raymer at second hand. The step's height is in beams.
USUAL_SEAPLANE_LENGTHS, USUAL_STEP_HEIGHTS = (6.0, 15.0), (0.025, 0.075)
USUAL_STERNPOST_ANGLES_DEG, TESTED_AFTERBODY_KEELS_DEG = (7.0, 9.0), (2.5, 9.0)
# With its keels more nearly parallel than this, a stepped hull is a powerboat's.
LEAST_AFTERBODY_KEEL_DEG = 2.0
# Load over drag at the hump, from a Stevens report and Raymer, both at second hand.
USUAL_HUMP_RATIOS = (4.0, 6.6)
# The weight over ρ g b³ of float 57-B-5 on its chines, the heaviest that has been checked.
HEAVIEST_BEAM_LOADING = 1.8
# A propeller of two blades is 22 inches times the fourth root of the horsepower.
AIR_PROPELLER_AT_ONE_HORSEPOWER = 22 * FOOT / 12
# The share of a usual propeller's thrust that one of fixed pitch may lack: that of 2,500 rpm out
# of 2,700, and of an efficiency of 0.5 for 0.7, which a Cessna 172's handbook calls for.
FIXED_PITCH_LOSS = 0.24
USUAL_STALL = 1.6  # the lift coefficient of a wing with a little flap
USUAL_LIFT_OVER_DRAG = 8.0  # at touchdown
TAXI_SPEED = 5 * KNOT
# In thinner air than this share of the standard, an engine's loss of power is worth a warning.
THIN_AIR = 0.95

# --- What is worth a warning

LEAST_WARP_DEG = 3.0  # from the transom to amidships
# Under this trim, and over this drag / lift, a boat has twice the drag that it need have.
FLATTEST_TRIM_DEG, WORST_DRAG_RATIO = 1.75, 0.4
# The beam in m below which a free hull is taken for a tank model, with no air drag to speak of.
SMALLEST_BOAT = 0.7
# In lengths. A uniform rod has 0.29, and with all its mass at its ends 0.5. A seaplane is far
# longer than the forebody that is its `length`, hence the generous top.
GYRADII = (0.1, 1.0)
LONGEST_HULL = 25.0  # beams; it stands in where no length is given
# Length over the cube root of the displaced volume. Planing craft have 4 to 9.
MOST_SLENDER = 13.0
HIGHEST_VCG = 6.0  # beams; a seaplane on slender floats has about 3
# The least and the most that an afterbody's sizes can be meant to be.
AFTERBODY_IN_BEAMS = {"length": (0.5, 12.0), "step_height": (0.0, 0.3), "stern_beam": (0.0, 1.1)}
SEAPLANE_DEPTH = 1.0  # beams, from keel to deck. Float 57-B-5 has 0.95.
BOTTOM_FULLNESS = 0.85  # a bottom's area over length × beam

# --- A hull at any pose. These keep a simulation sane, and none is measured.

# Without a length, a hull is taken to be this many beams long.
USUAL_LENGTH_BEAMS = 5.0
# The drag of a hull that barely moves, over ½ρV² ∇^⅔: ahead, and astern against its transom.
CREEPING_DRAG_COEFFICIENTS = (0.1, 0.4)
# A section of half-beam c that heaves makes waves, which damp it by this × ρ c √(g c) on unit
# length: about a fifth of the critical, as for a shallow section near its natural frequency.
WAVE_DAMPING = 0.8
# By this C_V the planing forces do all the damping.
WAVE_DAMPING_SPEED_COEFFICIENT = 2.0
