"""Dates for x: counted from the first one, and never guessed."""

from fractions import Fraction

import pytest

from rcfif_sym import InputError
from rcfif_sym.table.calendar import Calendar, read_x


def table(dates, delimiter=";"):
    return "\n".join(
        f"{x}{delimiter}{y}" for x, y in [("when", "y"), *zip(dates, "123", strict=False)]
    )


@pytest.mark.parametrize(
    "dates",
    [
        ("2024-01-31", "2024-02-01", "2024-03-01"),
        ("2024/1/31", "2024/2/1", "2024/3/1"),
        ("2024-01-31 00:00:00", "2024-02-01T00:00", "2024-03-01"),
        ("31/01/2024", "01/02/2024", "01/03/2024"),
        ("1/31/2024", "2/1/2024", "3/1/2024"),
        ("1/31/24", "2/1/24", "3/1/24"),
        ("1/31/2024 12:00 AM", "2/1/2024 12:00 AM", "3/1/2024 12:00 AM"),
        ("31.01.2024", "1.2.2024", "01.03.2024"),
        ("31 Jan 2024", "1 February 2024", "1st Mar. 2024"),
        ("31-Jan-24", "01-Feb-24", "01-Mar-24"),
        ("Wed, Jan 31, 2024", "Feb 1 2024", "March 1, 2024"),
        ("2024-01-31", "2024-02", "Mar 2024"),
    ],
)
def test_dates_count_days_across_a_leap_day(read, dates):
    found = read(table(dates))
    assert found.columns["x"] == [0, 1, 30]
    assert found.labels["origin"] == "2024-01-31"
    assert found.labels["unit"] == "days"
    assert found.labels["x"] == "when (days since 2024-01-31)"


@pytest.mark.parametrize("delimiter", [",", " ", "\t"])
def test_times_count_seconds_exactly(read, delimiter):
    dates = ("2024-01-01 23:59:59.999999999", "2024-01-02 00:00", "2024-01-02 13:00:01")
    found = read(table(dates, delimiter))
    assert found.columns["x"] == [0, Fraction("1e-9"), Fraction("46801.000000001")]
    assert found.calendar.date(0) == "2024-01-01T23:59:59.999999999"


def test_time_zones_are_taken_out(read):
    # The clocks go back: the same time on the wall, an hour later.
    found = read(
        table(("2024-10-27T02:30+02:00", "2024-10-27T02:30+01:00", "2024-10-27 00:00 -0530"))
    )
    assert found.columns["x"] == [0, 3600, 18000]
    assert found.labels["origin"] == "2024-10-27T00:30:00Z"


def test_times_without_dates_are_seconds(read):
    found = read(table(("9:30", "09:30:01.5", "1:00 pm")))
    assert found.columns["x"] == [34200, Fraction("34201.5"), 46800]
    assert found.calendar is None


def test_the_date_column_is_x_wherever_it_stands(read):
    assert read("h,day\n5,2024-01-01\n7,2024-01-03").columns == {"x": [0, 2], "y": [5, 7]}


@pytest.mark.parametrize(
    ("dates", "readings"),
    [
        (("01/02/2024", "01/03/2024"), {"dmy": [0, 29], "mdy": [0, 1]}),
        (("13/01/14", "15/01/14"), {"dmy": [0, 2], "ymd": [0, 730]}),
        (("20240131", "20240201"), {"ymd": [0, 1], "none": [20240131, 20240201]}),
        (("1/2000", "3/2000"), {"dmy": [0, 60], "none": [Fraction(1, 2000), Fraction(3, 2000)]}),
    ],
)
def test_two_readings_need_the_option(read, dates, readings):
    with pytest.raises(InputError, match="row 2.*" + " or ".join(f"--dates {r}" for r in readings)):
        read(table(dates))
    for order, x in readings.items():
        assert read(table(dates), dates=order).columns["x"] == x


@pytest.mark.parametrize(
    ("dates", "message"),
    [
        (("2023-02-28", "2023-02-29"), "row 3.*no day of the calendar"),
        (("13/01/2024", "01/14/2024"), "row 3.*when read as day, month, year"),
        (("2024-01-01", "2024-01-02", "45294"), "row 4.*not a date"),
        (("2024-01-01 10:00", "2024-01-01 25:00"), "row 3.*not a date"),
        (("2024-01-01 10:00Z", "2024-01-01 11:00"), "row 3.*no time zone, but row 2 has one"),
        (("2024-01-01 10:00 EST", "2024-01-01 11:00 EST"), "row 2"),
        (("0001-01-01 00:00+05:00", "0001-01-02 00:00Z"), "outside the years 1 to 9999"),
        (("01/02", "01/03"), "row 2"),
    ],
)
def test_a_bad_date_names_its_row(read, dates, message):
    with pytest.raises(InputError, match=message):
        read(table(dates))


def test_a_calendar_comes_back_from_its_labels():
    calendar = Calendar.from_labels({"origin": "2024-02-28", "unit": "days"})
    assert read_x("2024-03-01 06:00", "--at", calendar) == Fraction(9, 4)
    assert read_x("2.25", "--at", calendar) == Fraction(9, 4)
    assert calendar.date(Fraction(9, 4)) == "2024-03-01T06:00:00"
    for text, message in [("1/3/2024", "year-month-day"), ("2024-03-01T00:00Z", "time zone")]:
        with pytest.raises(InputError, match=message):
            read_x(text, "--at", calendar)
    with pytest.raises(InputError, match="origin"):
        Calendar.from_labels({"origin": "long ago"})
