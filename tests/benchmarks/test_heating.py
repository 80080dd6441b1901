"""The fit on real homes."""

from benchmarks.heating import predicted_days, rms_errors
from tests.shared import SHARED, shared_path


def test_a_house_with_pulsed_heaters_is_predicted_better_than_by_no_change():
    shared_path("data/heating/twinhouse.csv.gz")
    days = [day for day in predicted_days(SHARED, "twinhouse") if day.model.is_trusted]
    stays, fitted, _ = rms_errors(days)
    assert len(days) >= 10
    assert fitted < 0.85 * stays


def test_a_steadily_heated_house_shows_its_heat_pump_and_no_mass():
    shared_path("data/heating/purdue.csv.gz")
    models = [day.model for day in predicted_days(SHARED, "purdue")]
    assert not any(model.is_trusted for model in models)
    assert models[-1].source == "heat_pump"
