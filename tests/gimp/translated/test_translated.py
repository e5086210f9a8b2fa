"""The dialogs in the language that GIMP was started in."""

import os
from pathlib import Path

import art
import pytest
from desk import Desk, Window, extents, screenshot, wait_for, windows
from gi.repository import Gio
from photos import tablets
from rig import call, new_layer
from samples import WHITE, from_cairo, over

LANGUAGE = os.environ["LANGUAGE"]
FILTERS, SEED, CONTOUR, FIGURES, CANCEL = {
    "de": ("Filter", "Vom Startpunkt füllen", "Kontur füllen", "480.000 px in 1 ", "Abbrechen"),
    "fr": ("Filtres", "Remplir depuis un point", "Remplir les contours", "480\u202f000 px dans 1 ",
           "Annuler"),
}[LANGUAGE]
FLATS, BLANK = {"de": ("Farbflächen", "wirkt leer"),
                "fr": ("Poser les aplats", "semble vide")}[LANGUAGE]
MEASURE, CUT, COLORING, SHAPES, EFFECTS = {
    "de": ("Zählen und messen", "Freistellen", "Kolorieren", "Formen und Masken", "Ebeneneffekte"),
    "fr": ("Compter et mesurer", "Détourer", "Mise en couleur", "Formes et masques", "Effets de"),
}[LANGUAGE]
SUBMENUS = {CONTOUR: [SHAPES], FLATS: [COLORING]}


@pytest.mark.parametrize("command", [SEED, CONTOUR, FLATS, MEASURE, CUT],
                         ids=["seed", "contour", "flats", "measure", "outside"])
def test_the_dialog_is_translated_and_fits(command):
    desk = Desk(new_layer(over(from_cairo(art.sheet(800, 600, 1).get_target()), WHITE)))
    dialog = desk.open(FILTERS, "Region Fill", *SUBMENUS.get(command, ()), command)
    if command == SEED:
        dialog.click_at(9, 9)
    dialog.says(FIGURES if command == SEED else BLANK)
    assert extents(dialog.node)[2] <= 1366 and extents(dialog.node)[3] <= 700
    if folder := os.environ.get("REGION_FILL_SCREENSHOTS"):
        screenshot().save(Path(folder, f"{command}.png"))
    dialog.close(CANCEL)
    desk.close()


@pytest.mark.parametrize("command", [CONTOUR, MEASURE, CUT], ids=["contour", "measure", "outside"])
def test_the_thumbnails_are_translated_and_fit(command):
    desk = Desk(new_layer(tablets()))
    dialog = desk.open(FILTERS, "Region Fill", *SUBMENUS.get(command, ()), command)
    objects = {"de": " Objekt", "fr": " objet"}[LANGUAGE]
    wait_for(lambda: {objects in node.get_name() for node in dialog.thumbnails()} == {True},
             "the thumbnails")
    if folder := os.environ.get("REGION_FILL_SCREENSHOTS"):
        screenshot().save(Path(folder, f"{command} with thumbnails.png"))
    assert extents(dialog.node)[2] <= 1366 and extents(dialog.node)[3] <= 700
    dialog.close(CANCEL)
    desk.close()


def test_the_live_filters_are_translated():
    desk = Desk(new_layer(over(from_cairo(art.flower()), WHITE)))
    desk.menu(FILTERS, "Region Fill", EFFECTS, SEED)
    dialog = Window(wait_for(lambda: [window for window in windows("gimp")
                                      if window.get_name().startswith(SEED)], "the dialog")[0])
    dialog.find({"de": "Über ähnliche", "fr": "Aux couleurs"}[LANGUAGE])
    dialog.press(CANCEL)
    desk.close()


def test_numbers_keep_their_decimal_point(tmp_path):
    layer = new_layer(over(from_cairo(art.washers()), WHITE))
    call("contour", layer, report=Gio.File.new_for_path(str(tmp_path / "report.csv")))
    head, first, *_ = (tmp_path / "report.csv").read_text().splitlines()
    assert first.count(",") == head.count(",") and first.count(".") == 3
    assert call("seed", layer, more_seeds="1.5,2.5").count == 1
