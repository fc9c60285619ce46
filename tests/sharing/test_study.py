import io
import random
import tomllib
import zipfile

import pytest

from core.analyses import NAMES, analysis_named
from core.messages import InputError
from core.sharing import bundle, link
from core.sharing.study import Study
from tests.readers.samples import zipped


@pytest.mark.parametrize("name", NAMES)
def test_every_input_is_written_and_comes_back(name):
    analysis = analysis_named(name)
    study = Study.of(analysis, analysis.inputs(), {})
    text, token = bundle.to_toml(study), link.to_token(study)
    assert tomllib.loads(text.decode())["inputs"].keys() == analysis.inputs.model_fields.keys()
    assert bundle.from_bytes(text).inputs == link.from_token(token).inputs == study.inputs
    assert len(token) < link.LONGEST


@pytest.mark.parametrize("name", ["S.toml", "S.zip", "deeper/S.toml"])
def test_a_saved_study_runs_to_the_same_result(wearout, pulses, tmp_path, name):
    (tmp_path / "deeper").mkdir()
    flags = "--model", "cips08", "--failure-probability", 0.01, "--one-off"
    saved = wearout("power-cycling", pulses, *flags, "--save-study", tmp_path / name, "--json")
    assert wearout("run", tmp_path / name, "--json").json == saved.json


def test_data_that_has_changed_or_gone_is_not_run(wearout, pulses, tmp_path):
    wearout("power-cycling", pulses, "--save-study", tmp_path / "S.toml")
    pulses.write_text(pulses.read_text().replace("150", "140"))
    assert "has changed since the study was saved" in wearout("run", tmp_path / "S.toml").refusal
    pulses.unlink()
    assert "needs 'pulses.csv'" in wearout("run", tmp_path / "S.toml").refusal


def test_saving_never_overwrites_the_data(wearout, pulses, file):
    assert ".toml or .zip" in wearout("power-cycling", pulses, "--save-study", pulses).refusal
    log = file(zipped(log=pulses.read_bytes()), "log.zip")
    assert "one of the inputs" in wearout("power-cycling", log, "--save-study", log).refusal


def test_a_study_from_bytes_reads_no_path(wearout, pulses, tmp_path):
    wearout("power-cycling", pulses, "--save-study", tmp_path / "S.toml")
    text = (tmp_path / "S.toml").read_text().replace('path = "', f'path = "{tmp_path.as_posix()}/')
    opened = bundle.from_bytes(text.encode())
    assert (opened.files, list(opened.missing)) == ({}, ["table"])
    with pytest.raises(InputError, match="missing or has been changed"):
        bundle.from_bytes(zipped(**{"study.toml": text}))


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("format = 1", "format = 2", "Update Wearout"),
        ("format = 1", "", "not a Wearout study"),
        ("format = 1", "format = 1\ncolour = 1", "unknown key in the study: 'colour'"),
        ("[inputs]", "[inputs]\nspeed = 1", "no input called 'speed'"),
        ("{ r_k_per_w = 0.01,", "{ r_k_per_w = 0.01, c = 1,", "no column called 'c'"),
        ("target_years = 20.0", "target_years = -1", "target_years: should be greater"),
        ("target_years = 20.0", "target_years = nan", "target_years"),
        ("target_years = 20.0", "target_years = true", "target_years"),
        ('"power-cycling"', '"os"', "is none of"),
        ('"power-cycling"', "[1]", "is none of"),
        ("[files.table]", "[files.other]", "does not take"),
        ("[inputs]", "[inputs", "damaged"),
    ],
)
def test_a_bad_study_names_its_fault(study, old, new, cause):
    with pytest.raises(InputError, match=cause):
        bundle.from_bytes(bundle.to_toml(study).replace(old.encode(), new.encode()))


def test_a_zip_is_held_to_the_hosts_limit(study, monkeypatch):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("study.toml", bundle.to_toml(study) + b'path = "big"\n')
        archive.writestr("big", bytes(3_000_000))
    monkeypatch.setenv("WEAROUT_MAX_FILE_MB", "1")
    with pytest.raises(InputError, match="more than 1 MB"):
        bundle.from_bytes(content.getvalue())


def test_a_damaged_link_or_zip_opens_unchanged_or_not_at_all(study):
    rng, refused = random.Random(0), 0
    token, packed = link.to_token(study).encode(), bundle.to_zip(study)
    for whole, opened in [
        (token, lambda data: link.from_token(data.decode())),
        (packed, bundle.from_bytes),
    ] * 150:
        at = rng.randrange(len(whole))
        try:
            found = opened(whole[:at] + rng.choice([b"", b"A" + whole[at + 1 :], whole[at + 1 :]]))
        except InputError:
            refused += 1
        else:
            assert found.inputs == study.inputs
    assert refused > 250
