"""Works GIMP's windows as a person would: widgets are found by accessibility, and used by mouse."""

import os
import subprocess
import time
from contextlib import contextmanager

import gi
import numpy as np
from gi.repository import Babl, Gegl, Gimp, GLib
from PIL import ImageGrab

gi.require_version("Atspi", "2.0")
from gi.repository import Atspi  # noqa: E402


# For pgrep and pkill: the plug-ins of this GIMP, never those of one that somebody works in.
OUR_PLUG_INS = ["--parent", str(os.getppid()), "^region-fill-"]
SUBMENUS = {"Flat Line Art": ["Coloring"], "Fill Inside Lasso": ["Coloring"],
            **dict.fromkeys(["Contour Fill", "Fill Holes", "Fill Cavities"], ["Shapes and Masks"])}


def xdotool(*words):
    subprocess.run(["xdotool", *map(str, words)], check=True)


def wait_for(find, what, seconds=30):
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        while GLib.MainContext.default().iteration(False):
            pass
        try:
            found = find()
        except GLib.Error:  # the widget went away while it was being asked
            found = None
        if found:
            return found
        time.sleep(0.03)
    raise AssertionError(f"gave up waiting for {what}")


@contextmanager
def users_context():
    """Each test has a context of its own. The menus use the one below it."""
    Gimp.context_pop()
    yield
    Gimp.context_push()


def plug_in_runs():
    return not subprocess.run(["pgrep", "-r", "R,S,D", *OUR_PLUG_INS],
                              stdout=subprocess.DEVNULL).returncode


def children(node):
    node.clear_cache_single()
    return [child for i in range(node.get_child_count()) if (child := node.get_child_at_index(i))]


def name_of(node):
    return " ".join([node.get_name(), *map(name_of, children(node))])


def is_showing(node):
    return node.get_state_set().contains(Atspi.StateType.SHOWING)


def walk(node):
    """The widgets that are on the screen."""
    for child in children(node):
        if is_showing(child):
            yield child
            yield from walk(child)


def windows(prefix):
    return [window for app in children(Atspi.get_desktop(0)) if app.get_name().startswith(prefix)
            for window in children(app) if is_showing(window)]


def extents(node):
    box = node.get_extents(Atspi.CoordType.SCREEN)
    return box.x, box.y, box.width, box.height


def point_at(node):
    x, y, width, height = extents(node)
    xdotool("mousemove", x + width // 2 - 1, y + height // 2, "mousemove_relative", 1, 0)


def click(node):
    point_at(node)
    xdotool("sleep", 0.1, "click", 1)


def screenshot(box=None):
    return ImageGrab.grab(box and (box[0], box[1], box[0] + box[2], box[1] + box[3]))


def color_at(point):
    return screenshot((*point, 1, 1)).getpixel((0, 0))[:3]


def drag(points, pause=0.01):
    """A stroke through points on the screen."""
    xdotool("mousemove", *points[0], "sleep", 0.05, "mousedown", 1,
            *(word for point in points[1:] for word in ("sleep", pause, "mousemove", *point)),
            "mouseup", 1)


class Window:
    def __init__(self, node):
        self.node = node

    def find(self, name="", role=None, index=0):
        def look():
            found = [node for node in walk(self.node) if node.get_name().startswith(name)
                     and role in (None, node.get_role_name().removeprefix("push "))]
            return found[index:index + 1]
        return wait_for(look, f"{role} {name!r}")[0]

    def press(self, name, role=None):
        click(self.find(name, role))


class Dialog(Window):
    def __init__(self, frame):
        super().__init__(wait_for(lambda: windows("gimp-region-fill"), "the dialog")[0])
        self.frame = frame

    def other(self, title):
        """Another window of the plug-in."""
        return Window(wait_for(lambda: [window for window in windows("gimp-region-fill")
                                        if window.get_name().startswith(title)], title)[0])

    def says(self, words):
        wait_for(lambda: any(words in node.get_name() for node in walk(self.node)), words)

    def locate(self, x, y):
        """Where an image point is on the screen, while the whole layer shows."""
        left, top, width, height = extents(self.find(role="drawing area"))
        zoom = min(width / self.frame[2], height / self.frame[3], 64)
        return (int(left + width / 2 + (x + 0.5 - self.frame[0] - self.frame[2] / 2) * zoom),
                int(top + height / 2 + (y + 0.5 - self.frame[1] - self.frame[3] / 2) * zoom))

    def click_at(self, x, y, key=None):
        xdotool("mousemove", *self.locate(x, y),
                *(["keydown", key, "click", 1, "keyup", key] if key else ["click", 1]))

    def drag(self, *points, key=None):
        moves = [word for point in points[1:]
                 for word in ("sleep", 0.05, "mousemove", *self.locate(*point))]
        xdotool("mousemove", *self.locate(*points[0]), *(["keydown", key] if key else []),
                "mousedown", 1, *moves, "sleep", 0.05, "mouseup", 1,
                *(["keyup", key] if key else []))

    def set_foreground(self, color):
        """In GIMP, and waits for the dialog to follow."""
        with users_context():
            Gimp.context_set_foreground(color)
        x, y, width, height = extents(self.find(role="button", name="Current color"))
        wanted = tuple(color.get_bytes(Babl.format("R'G'B' u8")).get_data())
        wait_for(lambda: screenshot((x + width // 2, y + height // 2, 1, 1)).getpixel(
            (0, 0))[:3] == wanted, "the current color")

    def shows(self, x, y, color):
        point = self.locate(x, y)
        wait_for(lambda: screenshot((*point, 1, 1)).getpixel((0, 0))[:3] == color, f"{color}")

    def choose(self, wanted):
        """Picks the item from whichever combo box has it."""
        def look():
            return [(combo, i) for combo in walk(self.node) if combo.get_role_name() == "combo box"
                    for i, item in enumerate(children(children(combo)[0]))
                    if wanted in name_of(item)]

        combo, index = wait_for(look, f"the choice {wanted}")[0]
        combo.select_child(index)

    def thumbnails(self):
        """The buttons of the guesses that show."""
        return [node for node in walk(self.node) if node.get_role_name() == "toggle button"
                and "Alt+" in node.get_description()]

    def set_number(self, index, value):
        self.find(role="spin button", index=index).set_current_value(value)

    def close(self, button):
        """With Cancel, any work is discarded."""
        def questions():
            return [window for window in windows("gimp-region-fill")
                    if window.get_role_name() == "alert" and button != "OK"]

        self.press(button, "button")
        wait_for(lambda: not plug_in_runs() or questions(), "the plug-in's end")
        if plug_in_runs():
            Window(questions()[0]).press("", "button")
        wait_for(lambda: not plug_in_runs(), "the plug-in's end")


class Desk:
    """GIMP's main window, showing the image of one layer."""

    def __init__(self, layer):
        self.layer, self.image = layer, layer.get_image()
        self.display = Gimp.Display.new(self.image)
        self.image.clean_all()
        Gimp.displays_flush()
        self.window = Window(wait_for(
            lambda: [w for w in windows("gimp") if w.get_role_name() == "frame"], "GIMP")[0])

    def menu(self, *path):
        parent = next(node for node in walk(self.window.node) if node.get_role_name() == "menu bar")
        for name in path:
            parent = wait_for(lambda: [
                item for item in children(parent) if item.get_name().startswith(name)
                and is_showing(item) and item.get_state_set().contains(Atspi.StateType.SENSITIVE)],
                f"the menu item {name}")[0]
            if name == path[0]:
                click(parent)
            else:
                point_at(parent)
        # GTK ignores a click that comes too soon after the menu opened.
        wait_for(lambda: parent.clear_cache_single() or parent.get_state_set().contains(
            Atspi.StateType.SELECTED), "the highlight")
        xdotool("key", "Return")

    def open(self, *path):
        self.menu(*(path if len(path) > 1 else ("Filters", "Region Fill", *SUBMENUS.get(
            path[0], ()), *path)))
        return Dialog((*self.layer.get_offsets()[1:], self.layer.get_width(),
                       self.layer.get_height()))

    def close(self):
        xdotool("key", "Escape")
        subprocess.run(["pkill", *OUR_PLUG_INS])
        self.display.delete()

    def locate(self):
        """Finds the image on the screen, and returns what takes its points there."""
        width, height = self.image.get_width(), self.image.get_height()
        cover = Gimp.Layer.new(self.image, "", width, height, Gimp.ImageType.RGB_IMAGE, 100,
                               Gimp.LayerMode.NORMAL)
        selected = self.image.get_selected_layers()
        cover.get_buffer().set_color(Gegl.Rectangle.new(0, 0, width, height),
                                     Gegl.Color.new("#12fe34"))
        self.image.undo_freeze()
        self.image.insert_layer(cover, None, 0)
        Gimp.displays_flush()

        def look():
            before = np.all(np.asarray(screenshot())[..., :3] == (0x12, 0xfe, 0x34), axis=2)
            time.sleep(0.5)
            after = np.all(np.asarray(screenshot())[..., :3] == (0x12, 0xfe, 0x34), axis=2)
            return [after] if after.sum() > 10000 and after.sum() == before.sum() else None

        covered = wait_for(look, "the canvas")[0]
        xs, ys = (np.flatnonzero(covered.sum(axis=axis) > 100) for axis in (0, 1))
        self.image.remove_layer(cover)
        self.image.set_selected_layers(selected)
        self.image.undo_thaw()
        Gimp.displays_flush()
        zoom = (len(ys) + 1) / height
        return lambda x, y: (int(xs[0] + x * zoom), int(ys[0] + y * zoom))

    def press_keys(self, *keys):
        Gimp.displays_flush()
        x, y, width, _ = extents(self.window.node)
        xdotool("mousemove", x + width - 5, y + 5, "click", 1, "key", *keys)

    def undo(self):
        """One Ctrl+Z, which must leave nothing more to undo."""
        wait_for(lambda: not plug_in_runs(), "the plug-in to close its undo step")
        self.press_keys("ctrl+z")
        wait_for(lambda: not self.image.is_dirty(), "one undo to restore the image", 20)
