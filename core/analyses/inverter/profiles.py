"""From a table to the operating points of an application."""

import importlib.util
from collections.abc import Callable
from functools import cache
from pathlib import Path

import numpy as np

from ...messages import Caution, InputError, quoted
from ...mission.inverter import examples
from ...mission.inverter.circuit import OperatingPoints
from ...mission.inverter.renewables import GUST_STEP_S, Rating, solar_points, wind_points
from ...mission.inverter.vehicle import Vehicle, drive_points
from ...mission.sampling import even_step_s, median_step_s
from ...quantities import SECONDS_PER_YEAR, Floats, duration, number, share
from ...readers import Table, Wanted, read_table, table_from_columns
from ...readers.guess import Fit, best_fit
from ...readers.units import words
from . import columns as roles
from .application_inputs import APPLICATIONS, USUAL_DC_V, VEHICLE_COOLANT_C, ApplicationInputs
from .columns import Columns, Plain, height_m, named, nearest_to, plain_column, read_columns

TEMPLATES = {
    "drive": "time_s,speed [km/h]\n0,0\n1,6\n2,12\n3,17\n4,20\n5,20\n6,15\n7,10\n8,5\n9,0\n",
    "solar": "time_h,irradiance [W/m2],ambient_c\n0,0,14\n4,0,12\n8,450,18\n12,950,27\n"
    "16,400,26\n20,0,19\n",
    "wind": "time_min,wind speed [m/s],ambient_c\n0,6.5,9\n10,8.2,9\n20,11.4,10\n30,9.1,10\n",
    "points": "time_s,current_a,frequency_hz,modulation,power_factor,dc_voltage_v,coolant_c\n"
    "0,150,5,0.1,0.85,650,40\n5,130,50,0.95,0.85,650,40\n10,120,25,0.5,-0.8,700,40\n"
    "15,0,0,0,1,650,40\n",
}
SHEAR_EXPONENT = 1 / 7  # assumed: open, level land

_GUSTS_FROM_S = 120
_MOST_GUSTY_YEARS = 11
_COARSE_S = 60


@cache
def example_table(application: str) -> Table:
    """Return an application's example as if it had been read from a file."""
    if application == "solar":
        spec = importlib.util.find_spec("pvlib")  # Only its data is needed, and it is slow to load.
        if spec is None or spec.origin is None:
            raise InputError("The solar example comes with pvlib. Install that, or give a file.")
        path = Path(spec.origin).parent / "data" / "723170TYA.CSV"
        return read_table(path, name="Greensboro, typical year (NREL TMY3)")
    title, make = {
        "drive": ("Commute by car", examples.commute),
        "wind": ("A year of wind", examples.windy_year),
        "points": ("Crane hoist", examples.hoist),
    }[application]
    return table_from_columns(make(), f"{title} (synthetic)")


def operating_points(
    inputs: ApplicationInputs, table: Table, notes: list[str]
) -> tuple[OperatingPoints, Columns]:
    """Return the operating points and the columns behind them, and add to `notes`."""
    make = {"drive": _drive, "solar": _solar, "wind": _wind, "points": _points}[inputs.application]
    try:
        points, columns = make(inputs, table, notes)
    except InputError as error:
        likely = roles.likely_application(table, inputs.application)
        if likely == inputs.application or inputs.column:
            raise
        hint = f" The file seems to suit another mission: {APPLICATIONS[likely].title.lower()}."
        raise InputError(f"{error}{hint}", *error.settings, "application") from None
    notes[:0] = columns.series.notes
    if found := roles.named(table, roles.SWITCHING):
        text = f"Column {quoted(found[0])} seems to hold the switching frequency, which"
        if inputs.switching_khz is None:
            raise InputError(f"{text} can only be a constant. Give its highest.", "switching_khz")
        notes.append(f"{text} is taken as a constant {inputs.switching_khz:g} kHz instead.")
    return points, columns


def _temperature(inputs: ApplicationInputs, table: Table, *, needed: bool) -> list[Wanted]:
    """Return the request for the air or coolant column, if there is to be one."""
    if inputs.temperature_column and not needed and inputs.coolant_c is not None:
        raise InputError(
            "Give the coolant temperature as a constant or as a column, not both.",
            "coolant_c",
            "temperature_column",
        )
    if not needed and not inputs.temperature_column:
        return []
    column = inputs.temperature_column or nearest_to(table, roles.AIR, 2)
    if not column and best_fit(table, roles.AIR) == Fit.NONE:
        raise InputError(
            "No column of air or coolant temperature was found. Choose one, or give a constant "
            "coolant temperature.",
            "temperature_column",
            "coolant_c",
        )
    settings = "temperature_column", "temperature_unit"
    return [Wanted(roles.AIR, column, inputs.temperature_unit, *settings)]


def _held(columns: Columns, notes: list[str]) -> tuple[Floats, Callable[..., Floats]]:
    """Return the times between which rows hold, and a way to get a column or else a constant."""
    time_s, step_s = columns.series.time_s, even_step_s(columns.series.time_s)
    if step_s:
        time_s = np.append(time_s, time_s[-1] + step_s)
    else:
        notes.append("The steps are uneven: each row holds until the next, and the last ends it.")

    def values(setting: str, constant: float | None = None) -> Floats:
        if constant is not None:
            return np.asarray(constant)
        return columns.values[setting][: len(time_s) - 1]

    return time_s, values


def _hides(columns: Columns, what: str, notes: list[str], from_s: float = _COARSE_S) -> None:
    if (step_s := median_step_s(columns.series.time_s)) >= from_s:
        text = (
            f"Rows are {duration(step_s)} apart and hide {what}, so the true life may be shorter."
        )
        notes.append(Caution(text))


def _points(
    inputs: ApplicationInputs, table: Table, notes: list[str]
) -> tuple[OperatingPoints, Columns]:
    wanted = [Wanted(roles.CURRENT, inputs.column)]
    if inputs.dc_voltage_v is None:
        if not inputs.dc_voltage_column and best_fit(table, roles.DC_VOLTAGE) == Fit.NONE:
            message = "No column of DC voltage was found. Choose one, or give a constant."
            raise InputError(message, "dc_voltage_column", "dc_voltage_v")
        wanted.append(Wanted(roles.DC_VOLTAGE, inputs.dc_voltage_column, None, "dc_voltage_column"))
    wanted += _temperature(inputs, table, needed=inputs.coolant_c is None)
    plain: dict[str, tuple[Plain, str]] = {}
    for quantity, setting, constant in (
        (roles.FREQUENCY, "frequency_column", "output_frequency_hz"),
        (roles.MODULATION, "modulation_column", "modulation"),
        (roles.POWER_FACTOR, "power_factor_column", "power_factor"),
    ):
        if getattr(inputs, constant) is None:
            chosen = getattr(inputs, setting)
            plain[setting] = quantity, plain_column(table, quantity, chosen, setting, constant)
    columns = read_columns(table, inputs, wanted, plain)

    if plain:
        taken = (f"{quoted(name)} as the {quantity.title}" for quantity, name in plain.values())
        notes.append(f"Columns taken: {', '.join(taken)}.")
    time_s, values = _held(columns, notes)
    frequency_hz = values("frequency_column", inputs.output_frequency_hz)
    current_a = values("column")
    if {"peak", "pk", "amplitude"} & set(words(columns.names["column"]).split()):
        current_a = current_a / np.sqrt(2)
        notes.append(f"Column {quoted(columns.names['column'])} is converted from peak to RMS.")
    if even_step_s(columns.series.time_s):
        _hides(columns, "faster changes of load", notes)
    points = OperatingPoints.of(
        time_s,
        current_a,
        np.abs(frequency_hz) if frequency_hz.min() < 0 else frequency_hz,  # Reverse heats alike.
        values("modulation_column", inputs.modulation),
        values("power_factor_column", inputs.power_factor),
        values("dc_voltage_column", inputs.dc_voltage_v),
        values("temperature_column", inputs.coolant_c),
    )
    return points, columns


def _drive(
    inputs: ApplicationInputs, table: Table, notes: list[str]
) -> tuple[OperatingPoints, Columns]:
    speed = Wanted(roles.VEHICLE_SPEED, inputs.column, inputs.speed_unit, "column", "speed_unit")
    plain = {}
    if inputs.grade_column or named(table, roles.GRADE.pattern):
        column = plain_column(table, roles.GRADE, inputs.grade_column, "grade_column")
        plain["grade_column"] = roles.GRADE, column
    wanted = [speed, *_temperature(inputs, table, needed=False)]
    columns = read_columns(table, inputs, wanted, plain)
    time_s, values = columns.series.time_s, columns.values
    if (step_s := median_step_s(time_s)) > 5 * _COARSE_S:
        raise InputError(
            f"Rows are {duration(step_s)} apart, which shows no acceleration. A drive cycle needs "
            "a row about every second.",
            "time_unit",
        )
    if even_step_s(time_s):
        _hides(columns, "the hardest accelerations", notes, from_s=3)

    coolant_c = VEHICLE_COOLANT_C if inputs.coolant_c is None else inputs.coolant_c
    points = drive_points(
        Vehicle(*(getattr(inputs, name) for name in Vehicle._fields)),
        time_s,
        values["column"],
        values.get("grade_column", 0.0),
        inputs.dc_voltage_v or USUAL_DC_V,
        values.get("temperature_column", coolant_c),
    )
    if np.any(values.get("grade_column", 0)):
        notes.append(f"Column {quoted(columns.names['grade_column'])} is taken as the road grade.")
    distance_km = float(np.trapezoid(np.abs(values["column"]), time_s)) / 1e3
    notes.append(f"One pass covers {number(distance_km)} km. At rest the brakes hold the vehicle.")
    return points, columns


def _rating(inputs: ApplicationInputs) -> Rating:
    rating = Rating(
        1e3 * inputs.rated_power_kw,
        inputs.ac_voltage_v,
        inputs.or_usual("ac_frequency_hz"),
        inputs.or_usual("ac_power_factor"),
        inputs.dc_voltage_v or USUAL_DC_V,
    )
    if rating.modulation > roles.MODULATION.possible[1]:
        raise InputError(
            f"{rating.dc_voltage_v:g} V DC cannot make {rating.line_voltage_v:g} V AC. Sinusoidal "
            f"PWM needs {rating.modulation * rating.dc_voltage_v:.0f} V.",
            "dc_voltage_v",
            "ac_voltage_v",
        )
    return rating


def _about_the_weather(time_s: Floats, notes: list[str]) -> None:
    steps_s = np.diff(time_s)
    if (gaps := steps_s[steps_s > 3 * median_step_s(time_s)].sum() / time_s[-1]) > 0.02:
        text = f"{share(gaps)} of the time lies in gaps, through which the last weather is held."
        notes.append(Caution(text + " Their cycles are missing."))
    if time_s[-1] < 0.9 * SECONDS_PER_YEAR:
        text = f"The weather covers {duration(time_s[-1])}, which is taken to repeat all year."
        notes.append(Caution(text))


def _solar(
    inputs: ApplicationInputs, table: Table, notes: list[str]
) -> tuple[OperatingPoints, Columns]:
    in_plane = named(table, rf"(?={roles.IRRADIANCE.exact}).*(\bpoa\b|^g i\b)")
    column = inputs.column or (in_plane[0] if len(in_plane) == 1 else None)
    # The cells stand in the air, whatever cools the inverter.
    has_air = bool(inputs.temperature_column) or best_fit(table, roles.AIR) > Fit.NONE
    air = _temperature(inputs, table, needed=has_air or inputs.coolant_c is None)
    columns = read_columns(table, inputs, [Wanted(roles.IRRADIANCE, column), *air], {})
    time_s, values = _held(columns, notes)
    if 0 < (brightest := values("column").max()) < 5:
        raise InputError(
            f"Column {quoted(columns.names['column'])} only reaches {number(brightest)}, where the "
            "sun gives about 1,000 W/m². Convert it to W/m², or choose another.",
            "column",
        )
    coolant_c = values("temperature_column", inputs.coolant_c)
    air_c = values("temperature_column") if air else coolant_c
    points = solar_points(
        _rating(inputs), inputs.dc_ac_ratio, time_s, values("column"), air_c, coolant_c
    )
    notes.append(f"Column {quoted(columns.names['column'])} is taken as falling on the array.")
    _hides(columns, "passing clouds", notes)
    _about_the_weather(time_s, notes)
    return points, columns


def _wind(
    inputs: ApplicationInputs, table: Table, notes: list[str]
) -> tuple[OperatingPoints, Columns]:
    column = inputs.column or nearest_to(table, roles.WIND_SPEED, inputs.hub_height_m)
    speed = Wanted(roles.WIND_SPEED, column, inputs.speed_unit, "column", "speed_unit")
    wanted = [speed, *_temperature(inputs, table, needed=inputs.coolant_c is None)]
    columns = read_columns(table, inputs, wanted, {})
    time_s, values = _held(columns, notes)
    wind = values("column") * _to_the_hub(columns.names["column"], inputs.hub_height_m, notes)

    turbulence = inputs.turbulence if median_step_s(time_s) >= _GUSTS_FROM_S else 0.0
    if not turbulence:
        _hides(columns, "the gusts", notes)
    elif time_s[-1] > _MOST_GUSTY_YEARS * SECONDS_PER_YEAR:
        raise InputError(
            f"Gusts are added to {_MOST_GUSTY_YEARS} years at most, and the file covers "
            f"{duration(time_s[-1])}. Shorten it, or set the turbulence to 0.",
            "turbulence",
        )
    else:
        notes.append(
            f"The rows hide the gusts, so synthetic ones are added every {GUST_STEP_S:g} s, at an "
            f"assumed turbulence of {share(turbulence)}."
        )
    _about_the_weather(time_s, notes)
    speeds = inputs.cut_in_m_per_s, inputs.rated_wind_m_per_s, inputs.cut_out_m_per_s
    coolant_c = values("temperature_column", inputs.coolant_c)
    return wind_points(_rating(inputs), speeds, time_s, wind, coolant_c, turbulence), columns


def _to_the_hub(name: str, hub_m: float, notes: list[str]) -> float:
    """Return the wind at the hub over that in a column."""
    measured_m = height_m(name)
    if measured_m is None:
        if "hub" not in words(name):
            text = f"Column {quoted(name)} names no height, and is taken as the wind at the hub. "
            notes.append(Caution(text + "A weather station's wind is far weaker than that."))
        return 1.0
    factor = float((hub_m / measured_m) ** SHEAR_EXPONENT)
    text = f"Column {quoted(name)} is taken as the wind at {measured_m:g} m"
    if factor == 1:
        notes.append(f"{text}, the hub's height.")
    else:
        text += f", and multiplied by {number(factor)} for the hub at {hub_m:g} m (1/7 power law)."
        notes.append(Caution(text) if abs(factor - 1) > 0.05 else text)
    return factor
