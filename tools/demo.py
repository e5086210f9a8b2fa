"""The half of tools/demo that runs inside GIMP: demo.py OUTPUT [FILE X Y [COLOR]]"""

import sys
from pathlib import Path

import art
from gi.repository import Gimp, Gio


def fill(source: Path, output: Path, x: int, y: int, color: str, more_seeds: str = "") -> None:
    paint = Gimp.color_parse_css(color.lower())
    if paint is None:
        sys.exit(f"{color!r} is not a color. Write one as '#ff8800' or as orange.")

    image = Gimp.file_load(Gimp.RunMode.NONINTERACTIVE, Gio.File.new_for_path(str(source)))
    if image is None:
        sys.exit(f"GIMP cannot open {source}: {Gimp.get_pdb().get_last_error()}")
    if image.get_base_type() != Gimp.ImageBaseType.RGB:
        image.convert_rgb()

    procedure = Gimp.get_pdb().lookup_procedure("plug-in-region-fill-seed")
    config = procedure.create_config()
    config.set_core_object_array("drawables", image.get_layers()[:1])
    for name, value in {"image": image, "x": x, "y": y, "paint": "color", "color": paint,
                        "more-seeds": more_seeds}.items():
        config.set_property(name, value)

    result = procedure.run(config)
    if result.index(0) != Gimp.PDBStatusType.SUCCESS:
        sys.exit(result.index(1))
    if not Gimp.file_save(Gimp.RunMode.NONINTERACTIVE, image, Gio.File.new_for_path(str(output))):
        sys.exit(f"GIMP cannot write {output}: {Gimp.get_pdb().get_last_error()}")
    print(f"Seed Fill painted {result.index(1):,.0f} px. The picture is {output}")


def main(output: Path, words: list[str]) -> None:
    if not words:
        sample = output.with_name("sample.png")
        art.on_paper(art.flower()).write_to_png(str(sample))
        first, *more = art.FLOWER_SEEDS
        fill(sample, output, *first, " ".join("%d,%d=%s" % seed for seed in more))
    elif len(words) in (3, 4) and all(word.removeprefix("-").isdecimal() for word in words[1:3]):
        fill(Path(words[0]).resolve(), output, int(words[1]), int(words[2]), [*words, "red"][3])
    else:
        sys.exit("Usage: tools/demo [FILE X Y [COLOR]], where X and Y are whole numbers")


main(Path(sys.argv[1]).resolve(), sys.argv[2:])
