"""Spread the uncertainty in weight and LCG to the drag, in worker processes."""

from concurrent.futures import ProcessPoolExecutor

import numpy as np

import planing


def sample(seed, count=25_000):
    random = np.random.default_rng(seed)
    state = planing.State(
        hull=planing.Hull(beam=2.8, deadrise_deg=16),
        water=planing.Water.sea(15),
        speed=18.0,
        load=random.normal(58_840, 3000, count),
        lcg=random.normal(3.8, 0.15, count),
        vcg=0.7,
    )
    return planing.evaluate("savitsky", state)


if __name__ == "__main__":
    with ProcessPoolExecutor(2) as pool:
        predictions = list(pool.map(sample, range(4)))
    low, median, high = np.percentile([each.drag for each in predictions], [5, 50, 95])
    share = np.mean([each.in_range for each in predictions])
    print(f"drag: median {median:.0f} N, 90% from {low:.0f} to {high:.0f} N; {share:.0%} in range")
