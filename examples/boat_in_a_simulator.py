"""A boat in a simulator's own loop at 200 Hz: from rest, over the hump and onto the plane."""

import numpy as np

import planing

MASS, GYRADIUS, LCG, VCG = 2600.0, 1.7, 2.3, 0.6
THRUST = 6000.0  # level, and through the center of gravity
WEIGHT, STEP = MASS * 9.80665, 1 / 200
HULL, WATER = planing.Hull(length=6.8, beam=2.0, deadrise_deg=20), planing.Water.sea(15)


def accelerations(body, speed, height, trim, rising, turning):
    """Those of the center of gravity, forward and up, and the bow-up one."""
    # The keel at the transom lies this far aft of the center of gravity, and this far below it.
    aft = LCG * np.cos(trim) - VCG * np.sin(trim)
    below = LCG * np.sin(trim) + VCG * np.cos(trim)
    f = body.forces(
        speed=speed + below * turning,
        trim_deg=np.degrees(trim),
        draft=below - height,
        sink_rate=aft * turning - rising,
        pitch_rate=turning,
    )
    # The added mass goes on the left side. As a force, it would make the steps unstable.
    to_the_keel = np.array([[1, -aft], [0, 1]])
    inertia = np.diag([MASS, MASS * GYRADIUS**2]) + to_the_keel.T @ f.added_mass @ to_the_keel
    moment = f.moment - aft * f.lift - below * f.drag
    heave, pitch = np.linalg.solve(inertia, [f.lift - WEIGHT, moment])
    return (THRUST - f.drag) / MASS, heave, pitch


def run(seconds=20):
    """A row for each step: time in s, speed in m/s, and trim in degrees."""
    body = planing.dynamics(HULL, WATER)
    rest = planing.hydrostatics(HULL, water=WATER, load=WEIGHT, lcg=LCG, vcg=VCG)
    trim = np.radians(rest.trim_deg)
    height = LCG * np.sin(trim) + VCG * np.cos(trim) - rest.draft
    speed = rising = turning = 0.0
    rows = []
    for count in range(round(seconds / STEP)):
        rows.append((count * STEP, speed, np.degrees(trim)))
        surge, heave, pitch = accelerations(body, speed, height, trim, rising, turning)
        speed += STEP * surge
        rising += STEP * heave
        turning += STEP * pitch
        height += STEP * rising
        trim += STEP * turning
    return np.array(rows)


if __name__ == "__main__":
    for time, speed, trim_deg in run()[::200]:
        print(f"{time:4.0f} s {speed:5.1f} m/s {trim_deg:5.1f}°")
