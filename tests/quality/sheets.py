"""Writes pictures for a developer to look at."""

import re

from jobs import as_rgb
from PIL import Image, ImageDraw

COLUMNS, CELL, N_WORST = 4, 500, 8


def file_name(*words):
    return re.sub(r"[^\w.]+", "-", " ".join(words)) + ".png"


def write_sheet(folder, kind, job, rows):
    """Of the pictures that score worst in the job's first row; its other rows break ties. A job
    with no rows shows its first pictures."""
    names, scores = list(kind.pictures), {}
    for (group, title, job_name, _), row in reversed(rows.items()):
        if (group, title, job_name) == (job.group, kind.title, job.name):
            scores = {name.split(":", 1)[1]: score.value for name, score in row.scores.items()}
            names = sorted((name for name in names if name in scores), key=scores.get,
                           reverse=row.measure.is_error)

    sheet = Image.new("RGB", (COLUMNS * CELL, N_WORST // COLUMNS * CELL))
    for i, name in enumerate(names[:N_WORST]):
        case = next(case for other, case in kind.trials(name) if other is job)
        picture = Image.fromarray(job.draw(job.judge(case).answer, case))
        zoom, corner = (CELL - 4) / max(picture.size), (i % COLUMNS * CELL, i // COLUMNS * CELL)
        sheet.paste(picture.resize([int(side * zoom) for side in picture.size]), corner)
        ImageDraw.Draw(sheet).text(corner, f"{name} {scores[name]:.2f}" if scores else name, "cyan",
                                   font_size=20, stroke_width=2, stroke_fill="black")
    sheet.save(folder / file_name(job.group, kind.title, job.name))


def write_steps(folder, kind, picture, groups):
    """For each job: the picture, each step of the guess, and the result against the truth."""
    for job, case in kind.trials(picture):
        if job.group in groups and job.group != "steadiness":
            outcome = job.judge(case, steps=True)
            steps = [("picture", as_rgb(case.pixels)), *outcome.steps,
                     ("result", job.draw(outcome.answer, case))]
            for number, (name, pixels) in enumerate(steps):
                Image.fromarray(pixels).save(folder / file_name(
                    kind.title, picture, job.group, job.name, f"{number:02}", name))
