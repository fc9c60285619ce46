"""The equations of the qualification, as a page or a report shows them."""

from ....models.provenance import Method
from ....models.qualification import AEC_Q101, AQG_324

ACCELERATION = Method(
    "The test that equals the mission",
    (
        r"\text{test} = \sum_i \frac{\text{use}_i}{AF_i}, \quad"
        r" AF_T = \exp\!\left[\frac{E_a}{k_B}\left(\frac{1}{T_{use}} - \frac{1}{T_{test}}\right)"
        r"\right]",
        r"AF_{\Delta T} = \left(\frac{\Delta T_{test}}{\Delta T_{use}}\right)^m, \quad"
        r" AF_{RH} = \left(\frac{RH_{test}}{RH_{use}}\right)^p AF_T",
    ),
    f"{AEC_Q101}, appendix 7. Newer revisions exist",
    (
        "The default constants are the standard's examples. By mechanism, it gives Ea from −0.2 to "
        "1.4 eV and m from 1 to 9: ask the supplier for those of the part.",
        "The test's voltage is taken to be at least that in use, and gets no credit.",
        "Every swing counts in both TC and IOL. The length of one TC cycle is assumed.",
    ),
)
POWER_CYCLING = Method(
    "PCsec and PCmin",
    (r"n_{test} = D_{mission}\, N_f(\Delta T, T_{j,max}, t_{on})",),
    f"Derived from Miner's rule. The tests are those of {AQG_324}",
    (
        "AQG 324 sets no number of cycles to pass: its tests confirm the maker's life model.",
        "It asks for two swings, the larger at least 40 % above the smaller, and at least 6 "
        "switches from 3 modules.",
        "The cycles are those of the chip joints. PCmin also wears the solder under the substrate, "
        "which the Solder/TC page plans for.",
        "The default test conditions are assumed.",
    ),
)
PLAN = Method(
    "Parts and test length",
    (r"L^\beta = \frac{\ln(1 - F_C)}{\ln R}, \quad \text{with no failure: } (1 - F_C)^n = 1 - C",),
    "The exact binomial bound F on the share of n parts that fails, and a Weibull life",
    (
        "L is the test's length over that which equals the mission. The plan never takes it below "
        "1, nor shortens a standard's test.",
        "Above L = 1 the plan is only as good as the Weibull shape, which is assumed.",
    ),
)
