"""One small profile in every container."""

import datetime as dt
import gzip
import io
import zipfile

import numpy as np
import pandas as pd
import xlsxwriter

TJ_C = [40.125, 90.375, 61.625, 40.875]
MOMENTS = [dt.datetime(2024, 2, 1, 23, 59, 56) + dt.timedelta(seconds=2 * i) for i in range(4)]
ROWS = [["time_s", "tj_c"], *([2 * i, value] for i, value in enumerate(TJ_C))]
CSV = "".join(f"{a},{b}\n" for a, b in ROWS).encode()


def xlsx(**sheets):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"default_date_format": "dd/mm/yy hh:mm"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return content.getvalue()


def xls():
    import xlwt

    book, content = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("log")
    for number, row in enumerate(ROWS):
        for column, cell in enumerate(row):
            sheet.write(number, column, cell)
    book.save(content)
    return content.getvalue()


def zipped(**files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return content.getvalue()


def parquet(time):
    return pd.DataFrame({"tj_c": TJ_C}, index=pd.Index(time, name="time")).to_parquet()


def tdms():
    from nptdms import ChannelObject, TdmsWriter

    content = io.BytesIO()
    about = {"wf_increment": 2.0, "unit_string": "K"}
    with TdmsWriter(content) as writer:
        writer.write_segment([ChannelObject("bench", "Tj", np.add(TJ_C, 273.15), about)])
    return content.getvalue()


def mdf():
    from asammdf import MDF, Signal

    content = io.BytesIO()
    with MDF() as file:
        file.append([Signal(np.array(TJ_C), 2.0 * np.arange(4), "degC", "Tj")])
        file.save(content)
    return content.getvalue()


CONTAINERS = {
    "gzip": lambda: gzip.compress(CSV, mtime=0),
    "zip": lambda: zipped(log=CSV),
    "xlsx": lambda: xlsx(log=ROWS),
    "xlsx with dates": lambda: xlsx(log=[["when", "Tj"], *zip(MOMENTS, TJ_C, strict=True)]),
    "xlsx with a cover": lambda: xlsx(cover=[["Report"]], empty=[], log=ROWS),
    "xlsx with a title and a margin": lambda: xlsx(
        log=[[], [None, "Run 4"], *([None, *r] for r in ROWS)]
    ),
    "xlsx with typed commas": lambda: xlsx(
        log=[ROWS[0], *([t, f"{c}0".replace(".", ",")] for t, c in ROWS[1:])]
    ),
    "xls": xls,
    "parquet with stamps": lambda: parquet(MOMENTS),
    "parquet with a zone": lambda: parquet(pd.DatetimeIndex(MOMENTS, tz="Asia/Tokyo")),
    "parquet with durations": lambda: parquet(pd.to_timedelta([0, 2, 4, 6], "s")),
    "parquet with text": lambda: parquet([str(moment) for moment in MOMENTS]),
    "tdms": tdms,
    "mdf": mdf,
}
