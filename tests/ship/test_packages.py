"""What users download works away from the checkout."""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from PIL import Image, ImageDraw

ROOT = Path(__file__).parents[2]


def output_of(*words, **options):
    return subprocess.run(words, check=True, stdout=subprocess.PIPE, text=True, **options).stdout


@pytest.fixture(scope="module")
def dist(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    output_of(ROOT / "tools" / "package", folder)
    return folder


def draw_ring(path):
    page = Image.new("RGB", (40, 40), "white")
    ImageDraw.Draw(page).ellipse((5, 5, 35, 35), outline="black")
    page.save(path)


def assert_profile_works(profile, batch=ROOT / "data" / "examples" / "region-fill-batch"):
    draw_ring(profile / "ring.png")
    (profile / "out.png").unlink(missing_ok=True)
    (profile / "seeds").write_text("20,20=red")
    output_of(batch, "color-page", "out.png", "ring.png", "seeds", cwd=profile,
              env={**os.environ, "GIMP3_DIRECTORY": str(profile)})
    assert Image.open(profile / "out.png").getpixel((20, 20))[:3] == (255, 0, 0)

    folders = [help.parent for help in (profile / "plug-ins").glob("*/help")]
    assert len(folders) == 5
    for folder in folders:
        assert all((folder / name).exists() for name in (
            folder.name, folder.name + "-dialog.so", "help/seed-fill.html",
            "locale/de/LC_MESSAGES/gimp-region-fill.mo"))


def try_live_color(gimp=None, **places):
    """What Start Live Color says, and then the color that a dab gives the far corner."""
    script = """
image = Gimp.Image.new(60, 60, Gimp.ImageBaseType.RGB)
layer = Gimp.Layer.new(image, "", 60, 60, Gimp.ImageType.RGBA_IMAGE, 100, Gimp.LayerMode.NORMAL)
image.insert_layer(layer, None, 0)
procedure = Gimp.get_pdb().lookup_procedure("plug-in-region-fill-live-color")
config = procedure.create_config()
config.set_property("image", image)
config.set_core_object_array("drawables", [layer])
made = procedure.run(config).index(1)
if isinstance(made, str):
    print(made, len(image.get_layers()), image.get_layers()[0] == layer)
else:
    Gimp.context_set_foreground(Gegl.Color.new("red"))
    Gimp.context_set_brush_size(9)
    Gimp.pencil(made, [9, 9])
    print(tuple(Gimp.Layer.new_from_visible(image, image, "").get_pixel(55, 55).get_rgba()))
"""
    gimp = gimp or [shutil.which("gimp-console-3") or "gimp-console", "--no-interface"]
    return output_of(*gimp, "--quit", "--batch-interpreter", "python-fu-eval",
                     "-b", "from gi.repository import Gegl" + script,
                     env={**os.environ, **{key: str(path) for key, path in places.items()}})


LIVE = "(1.0, 0.0, 0.0, 1.0)"


def test_archive(dist, tmp_path):
    (tmp_path / "plug-ins").mkdir()
    output_of("tar", "-xf", next(dist.glob("*.tar.gz")), "-C", tmp_path / "plug-ins")
    assert_profile_works(tmp_path)

    places = dict(GIMP3_DIRECTORY=tmp_path, XDG_DATA_HOME=tmp_path / "data", HOME=tmp_path)
    assert re.search("are not installed.* 1 True", try_live_color(**places))
    output_of(tmp_path / "plug-ins" / "region-fill-setup" / "install", env={**os.environ, **places})
    assert LIVE in try_live_color(**places)
    assert list(tmp_path.glob("data/gegl-0.4/plug-ins/region-fill/locale/fr/*/*.mo"))
    assert (tmp_path / "data/man/man1/region-fill-batch.1").exists()
    assert_profile_works(tmp_path, tmp_path / ".local/bin/region-fill-batch")


@pytest.mark.parametrize("profiles", [".config/GIMP", ".var/app/org.gimp.GIMP/config/GIMP",
                                      "Library/Application Support/GIMP"])
def test_the_installer_finds_a_bundles_profiles(dist, tmp_path, profiles):
    output_of("tar", "-xf", next(dist.glob("*.tar.gz")), "-C", tmp_path)
    home, tools = tmp_path / "my home", tmp_path / "tools"
    tools.mkdir()
    for name in "basename", "cp", "dirname", "ln", "mkdir", "rm":
        (tools / name).symlink_to(shutil.which(name))

    def install(*words):
        return subprocess.run([tmp_path / "region-fill-setup" / "install", *words],
                              env={"HOME": home, "PATH": tools}, capture_output=True, text=True)

    assert "Start GIMP 3 once" in install().stderr
    for version in "2.10", "3.0", "3.2":
        (home / profiles / version).mkdir(parents=True)
    assert install().returncode == install().returncode == 0
    assert {path.parts[-3] for path in home.rglob("modules/region-fill.so")} == {"3.0", "3.2"}
    assert len(list(home.rglob("plug-ins/region-fill-*/help"))) == 10
    assert len(list(home.rglob("gegl-0.4/plug-ins/region-fill/*.so"))) == 1 + (".var" in profiles)
    assert install("--remove").returncode == 0 and not list(home.rglob("*region-fill*"))


def test_the_filters_load_where_gegl_may_not_look_for_them(dist, tmp_path):
    """The AppImage and the macOS bundle set GEGL_PATH."""
    output_of("tar", "-xf", next(dist.glob("*.tar.gz")), "-C", tmp_path)
    (tmp_path / "profile").mkdir()
    places = dict(GIMP3_DIRECTORY=tmp_path / "profile", XDG_DATA_HOME=tmp_path / "data",
                  HOME=tmp_path)
    output_of(tmp_path / "region-fill-setup" / "install", env={**os.environ, **places})
    modules = output_of("pkg-config", "--variable=pluginsdir", "gegl-0.4").strip()
    assert LIVE in try_live_color(["xvfb-run", "-a", "gimp", "--new-instance", "--no-splash"],
                                  **places, GEGL_PATH=modules)

    # The same filters, but for their version.
    module = next(tmp_path.glob("data/gegl-0.4/plug-ins/*/*.so"))
    version = next(dist.glob("*.tar.gz")).name.split("-")[3].encode()
    module.write_bytes(module.read_bytes().replace(version + b"\0", b"0" + version[1:] + b"\0"))
    assert "installed twice" in try_live_color(**places)


def test_the_archive_needs_no_newer_system_than_debian_12(dist, tmp_path):
    output_of("tar", "-xf", next(dist.glob("*.tar.gz")), "-C", tmp_path)
    symbols = output_of("objdump", "-T", *tmp_path.glob("*/region-fill-seed"),
                        *tmp_path.rglob("*.so"))
    assert max(map(int, re.findall(r"GLIBC_2\.(\d+)", symbols))) <= 35
    assert not re.search("g_once_init_enter_pointer|g_string_free_and_steal", symbols)


def test_deb(dist, tmp_path):
    deb = next(dist.glob("*.deb"))
    assert "libgimp-3.0-0" in output_of("dpkg-deb", "--field", deb, "Depends")
    output_of("dpkg-deb", "--extract", deb, tmp_path / "root")
    searched = output_of("pkg-config", "--variable=gimplibdir", "gimp-3.0").strip()
    (tmp_path / "plug-ins").symlink_to(f"{tmp_path}/root{searched}/plug-ins")
    assert_profile_works(tmp_path,
                         tmp_path / "root/usr/share/gimp-region-fill/examples/region-fill-batch")
    assert_profile_works(tmp_path, tmp_path / "root/usr/bin/region-fill-batch")
    assert (tmp_path / "root/usr/share/man/man1/region-fill-batch.1.gz").exists()
    modules = output_of("pkg-config", "--variable=pluginsdir", "gegl-0.4").strip()
    assert LIVE in try_live_color(GIMP3_DIRECTORY=tmp_path, XDG_DATA_HOME=tmp_path / "data",
                                  GEGL_PATH=f"{modules}:{tmp_path}/root{modules}")


def test_a_clone_installs_and_runs(tmp_path):
    clone = tmp_path / "a clone"
    output_of("git", "clone", "--quiet", ROOT.as_uri(), clone)
    home = {"HOME": str(tmp_path), "XDG_DATA_HOME": ""}
    output_of(clone / "tools" / "install", cwd=clone,
              env={**os.environ, **home, "GIMP3_DIRECTORY": "relative"})
    assert LIVE in try_live_color(**home, GIMP3_DIRECTORY="relative")
    assert_profile_works(tmp_path / "relative", tmp_path / ".local/bin/region-fill-batch")
    draw_ring(tmp_path / "ring.png")

    # Before a new version's first start, the older one's settings must still come over.
    older = tmp_path / "config" / "GIMP" / "2.10" / "palettes"
    older.mkdir(parents=True)
    (older / "mine.gpl").write_text("GIMP Palette\n")
    output_of(clone / "tools" / "install",
              env={**os.environ, **home, "XDG_CONFIG_HOME": str(tmp_path / "config")})
    profile = next((tmp_path / "config" / "GIMP").glob("3.*"))
    assert (profile / "palettes" / "mine.gpl").exists()
    assert (profile / "plug-ins" / "region-fill-seed").exists()

    picture = clone / os.environ.get("REGION_FILL_BUILD", "build") / "demo.png"
    assert str(picture) in output_of(clone / "tools" / "demo")
    assert Image.open(picture).getpixel((200, 150))[:3] == (0xff, 0xc9, 0x33)
    output_of(clone / "tools" / "demo", "ring.png", "0", "0", "Blue", cwd=tmp_path)
    assert Image.open(picture).getpixel((1, 1))[:3] == (0, 0, 255)


def test_the_flatpak_options_give_gimps_extension_layout(tmp_path):
    manifest = json.loads(next((ROOT / "data").glob("*.json")).read_text())
    prefix = manifest["build-options"]["prefix"]
    output_of("meson", "setup", tmp_path, ROOT, "--prefix", prefix,
              *manifest["modules"][0]["config-opts"])
    installed = json.loads(output_of("meson", "introspect", "--installed", tmp_path)).values()
    assert f"{prefix}/plug-ins/region-fill-seed/region-fill-seed" in installed
    assert f"{prefix}/modules/region-fill/region-fill.so" in installed
    assert f"{prefix}/share/metainfo/{manifest['id']}.metainfo.xml" in installed
