"""The equations of the life-data analysis, as a page or a report shows them."""

from ....lifedata.acceleration import Law
from ....models.provenance import Method

WEIBULL = Method(
    "Weibull fit",
    (
        r"F(t) = 1 - \exp\!\left[-(t/\eta)^\beta\right], \quad"
        r" t_p = \eta\,[-\ln(1-p)]^{1/\beta}",
        r"\ln L = \sum_{\text{exact}} \ln f(t) + \sum_{\text{found}} \ln[F(t_2) - F(t_1)]"
        r" + \sum_{\text{survived}} \ln[1 - F(t)]",
    ),
    "Maximum likelihood, with scale η and shape β",
    (
        "One failure mode, and parts that are a random sample of those in use.",
        "Survivors left the test for reasons that say nothing about their health.",
        "The shape is not corrected for the bias of small samples.",
    ),
)
BOUNDS = {
    "likelihood": Method(
        "Confidence bounds",
        (
            r"r = \sqrt{2\,[\ln L_{\max} - \ln L_{\text{profile}}]}, \quad"
            r" \min\!\left(r,\; r + \frac{1}{r} \ln \frac{q}{r}\right) \le z",
        ),
        "Profile likelihood ratio, two-sided, with the r* correction for small samples",
        (
            "q follows from the slope and the curvature of ln L. The correction only ever widens.",
            "In simulated tests with three failures or more, 95 % bounds hold at least 93 % of the "
            "time.",
        ),
    ),
    "uncorrected": Method(
        "Confidence bounds",
        (r"2\,[\ln L_{\max} - \ln L_{\text{profile}}] \le z^2",),
        "Profile likelihood ratio, two-sided",
        ("Too narrow with few failures: at three, 95 % bounds hold about 80 % of the time.",),
    ),
    "wald": Method(
        "Confidence bounds",
        (r"\ln \hat{x} \pm z\, \operatorname{se}(\ln \hat{x})",),
        "Wald's approximation from the observed Fisher matrix, two-sided",
        ("With few failures, the lower bound on an early life is too high.",),
    ),
}
NO_FAILURES = Method(
    "Lower bound without failures",
    (r"\eta \ge \left[\frac{\sum_i t_i^\beta}{-\ln(1 - C)}\right]^{1/\beta}",),
    "The scale at which all parts survive with a chance of 1 − C; one-sided",
    ("It is only as good as the shape that is put in.",),
)


def law_method(law: Law) -> Method:
    power, arrhenius = law.power, law.arrhenius
    return Method(
        "Acceleration",
        ("t_p = A" + r"\, S^{-n}" * power + r" \exp\!\left(\frac{E_a}{k_B T}\right)" * arrhenius,),
        "Fitted to all parts at once, with one shape",
        ("The failure mode is the same at every condition, and in use.",),
    )
