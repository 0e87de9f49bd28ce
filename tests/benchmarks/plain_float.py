"""The baselines: API MPMS 11.1 in plain floats with no checks and, as a script, a hydrometer batch."""

import csv
import sys
from math import exp

D = 0.01374979547


def constants(commodity, rho):
    if commodity == "crude":
        return 341.0957, 0.0, 0.0, 2.0
    if commodity == "lubricants":
        return 0.0, 0.34878, 0.0, 1.0
    if rho >= 838.3127:
        return 103.8720, 0.2701, 0.0, 1.3
    if rho >= 787.5195:
        return 330.3010, 0.0, 0.0, 2.0
    if rho >= 770.3520:
        return 1489.0670, 0.0, -0.00186840, 8.5
    return 192.4571, 0.2438, 0.0, 1.5


def to_observed(commodity, rho, t, p):
    k0, k1, k2, da = constants(commodity, rho)
    c = (t - 32.0) / 1.8
    x = c / 630.0
    tail = -4.089591 + x * (-1.871251 + x * (7.438081 + x * -3.536296))
    shifted = 1.8 * (c - x * (-0.148759 + x * (-0.267408 + x * (1.080760 + x * (1.269056 + x * tail))))) + 32.0
    a = D / 2.0 * ((k0 / rho + k1) / rho + k2)
    b = (2.0 * k0 + k1 * rho) / (k0 + (k1 + k2 * rho) * rho)
    star = rho * (1.0 + (exp(a * (1.0 + 0.8 * a)) - 1.0) / (1.0 + a * (1.0 + 1.6 * a) * b))
    alpha = (k0 / star + k1) / star + k2
    dt = shifted - 60.0068749
    ctl = exp(-alpha * dt * (1.0 + 0.8 * alpha * (dt + D)))
    fp = exp(-1.9947 + 0.00013427 * shifted + (793920.0 + 2326.0 * shifted) / star**2)
    return ctl, fp, 1.0 / (1.0 - 1e-5 * fp * p), alpha, da


def to_base(commodity, observed, t, p):
    r = observed
    for _ in range(15):
        ctl, fp, cpl, alpha, da = to_observed(commodity, r, t, p)
        if abs(observed - r * ctl * cpl) < 0.000001:
            break
        d_t = da * alpha * (t - 60.0) * (1.0 + 1.6 * alpha * (t - 60.0))
        d_p = -2.0 * cpl * p * fp * (7.93920 + 0.02326 * t) / r**2
        r += (observed / (ctl * cpl) - r) / (1.0 + d_t + d_p)
    return r, ctl, cpl


def batch(source, output):
    with open(source, newline="") as rows, open(output, "w", newline="") as results:  # noqa: PTH123
        reader, writer = csv.reader(rows), csv.writer(results)
        writer.writerow([*next(reader), "reported", "vcf"])
        for row in reader:
            t = float(row[2])
            density = float(row[1]) * (1 - 0.000023 * (t - 15) - 0.00000002 * (t - 15) ** 2)
            rho, ctl, _ = to_base("products", density, 1.8 * t + 32, 0.0)
            at_15c = to_observed("products", rho, 59.0, 0.0)[0]
            writer.writerow([*row, f"{rho * at_15c:.1f}", f"{ctl / at_15c:.5f}"])


if __name__ == "__main__":
    batch(*sys.argv[1:])
