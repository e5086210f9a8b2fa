"""What GIMP's Layer and Image menus can do, done at random to an image with live filters."""

import os
from pathlib import Path

import art
import numpy as np
from filters import Page, append, set_properties
from gi.repository import Gimp
from rig import Refused, add_layer, call, load, new_layer, save, visible
from samples import BLACK, BLUE, RED, WHITE, from_cairo, over

FLOWER = from_cairo(art.flower())[::2, :390:2].copy()
MODES = [getattr(Gimp.LayerMode, name) for name in (
    "NORMAL", "NORMAL_LEGACY", "MULTIPLY", "SCREEN", "DISSOLVE", "DIFFERENCE", "ERASE")]
PAGES = ["clear", "paper", "group"]
EFFECTS = {"seed": dict(x=172, y=27, color=RED), "contour-effect": dict(paint="color", color=RED),
           "holes-effect": dict(paint="color", color=RED), "outside-effect": {}}
STAND_INS = {"region-fill:outside-effect": "gegl:color-to-alpha",
             "region-fill:line-art": "gegl:exposure"}
CONTROLS = "gegl:invert-gamma", "gegl:alien-map", "gegl:plasma"
KINDS = [*PAGES, *EFFECTS]
LOST_LINK = "Live Color has lost its line art"


def seeds(count):
    """REGION_FILL_SEEDS=100-400 asks for a long run, and 17-18 replays one seed."""
    first, end = os.environ.get("REGION_FILL_SEEDS", f"0-{count}").split("-")
    return range(int(first), int(end))


def read_log():
    return Path(os.environ["REGION_FILL_LOG"]).read_text(errors="replace")


def all_layers(holder):
    items = holder.get_layers() if isinstance(holder, Gimp.Image) else holder.get_children()
    return [layer for item in items for layer in (item, *all_layers(item))]


def filters_of(image):
    return [(layer, effect) for layer in all_layers(image) for effect in layer.get_filters()]


def look(image):
    """On gray, so that neither black nor white paint can hide."""
    return over(visible(image), (99, 120, 140)).astype(int)


def differ(one, other):
    return one.shape != other.shape or np.abs(one - other).max() > 2


class Session:
    """An image, and the dice that choose what is done to it. Each method that starts with do_ is a
    step, and is given any one of the layers."""

    def __init__(self, kind, seed, control=None):
        """`control` is a filter of GIMP's own, which then stands where ours would."""
        self.kind, self.seed, self.control = kind, seed, control
        self.log_start = len(read_log())
        lines = new_layer(FLOWER if kind in ("clear", "group") else over(FLOWER, WHITE))
        self.image = image = lines.get_image()
        add_layer(image, np.full((200, 195, 3), 230, np.uint8), position=1, name="backdrop")
        if kind == "group" or (kind in EFFECTS and seed % 2):
            group = Gimp.GroupLayer.new(image, "ink")
            image.insert_layer(group, None, 0)
            image.reorder_item(lines, group, 0)
            lines = group
        if kind == "outside-effect" and not lines.is_group():
            lines.add_alpha()
        if kind in EFFECTS:
            append(kind, lines, **EFFECTS[kind])
        else:
            page = Page(lines)
            for paint, point in (BLUE, (10, 10)), (RED, (172, 27)), (WHITE, (10, 190)):
                page.brush(paint, point, size=5)
        if control:
            self.use_gimps_filters()

    def use_gimps_filters(self):
        for layer, effect in filters_of(self.image):
            name = effect.get_operation_name()
            if name.startswith("region-fill:"):
                effect.delete()
                layer.append_filter(Gimp.DrawableFilter.new(layer, STAND_INS.get(
                    name, self.control), ""))

    def pick(self, choices):
        return choices[self.dice.integers(len(choices))]

    def between(self, low, high):
        return int(self.dice.integers(low, high))

    def point_on(self, item):
        return self.dice.integers(0, (item.get_width(), item.get_height()))

    def step(self, number):
        """Each step has dice of its own, so that a failure can be narrowed down to a few."""
        self.dice = np.random.default_rng([self.seed, number])
        name = self.pick([name for name in dir(self) if name.startswith("do_")])
        layer = self.pick(all_layers(self.image))
        print(f"{number}: {name[3:]}({layer.get_name()})", flush=True)
        getattr(self, name)(layer)
        if not self.image.get_layers():
            self.new_layer(None)
        if self.control:
            self.use_gimps_filters()
        Gimp.displays_flush()

    def brush(self, paint, drawable, size):
        if not drawable.is_group():
            Page.brush(None, paint, self.point_on(drawable), self.point_on(drawable), size=size,
                       on=drawable)

    def insert_above(self, new, layer):
        self.image.insert_layer(new, layer and layer.get_parent(),
                                self.image.get_item_position(layer) if layer else 0)
        return new

    def new_layer(self, above):
        kind = 2 * int(self.image.get_base_type()) + 1
        return self.insert_above(Gimp.Layer.new(
            self.image, "new", self.image.get_width(), self.image.get_height(),
            Gimp.ImageType(kind), 100, Gimp.LayerMode.NORMAL), above)

    def mask_of(self, layer):
        if not layer.get_mask():
            layer.add_mask(layer.create_mask(Gimp.AddMaskType.WHITE))
            self.brush(BLACK, layer.get_mask(), 30)
        return layer.get_mask()

    def select_something(self):
        left, top = map(int, self.point_on(self.image) // 2)
        self.image.select_ellipse(Gimp.ChannelOps.REPLACE, left, top, 90, 80)

    # Painting, and our own commands

    def do_dab(self, layer):
        for layer, effect in filters_of(self.image)[-1:]:
            self.brush(tuple(self.dice.integers(0, 256, 3)), layer, 6)

    def do_draw_a_line(self, layer):
        self.brush(BLACK, layer, 3)

    def do_clear_a_selection(self, layer):
        self.select_something()
        layer.is_group() or layer.edit_clear()
        Gimp.Selection.none(self.image)

    def do_paste(self, layer):
        if not layer.is_group() and Gimp.edit_copy([self.pick(all_layers(self.image))]):
            floating, = Gimp.edit_paste(layer, False)
            visible(self.image)
            if floating.is_floating_sel():
                self.pick([Gimp.floating_sel_anchor, Gimp.floating_sel_to_layer])(floating)

    def do_command(self, layer):
        name = self.pick(["live-color", "live-color", "live-to-flats", "live-scribbles"])
        try:
            if self.kind in PAGES:
                call(name, layer)
        except Refused as cause:
            assert "crashed" not in str(cause)

    def do_change_a_filter(self, layer):
        for layer, effect in filters_of(self.image)[-1:]:
            if effect.get_config().find_property("gap"):
                set_properties(effect, gap=self.between(0, 9))

    def do_turn_a_filter_off_and_on(self, layer):
        for effect in layer.get_filters():
            effect.set_visible(False)
            visible(self.image)
            effect.set_visible(True)

    def do_add_a_filter_again(self, layer):
        for effect in layer.get_filters()[:1]:
            layer.append_filter(Gimp.DrawableFilter.new(layer, effect.get_operation_name(), ""))

    # The Layer menu

    def do_new_layer(self, layer):
        self.brush(tuple(self.dice.integers(0, 256, 3)), self.new_layer(layer), 20)

    def do_new_from_visible(self, layer):
        new = Gimp.Layer.new_from_visible(self.image, self.image, "visible")
        self.insert_above(new, layer).set_opacity(40)

    def do_nest_in_a_new_group(self, layer):
        group = self.insert_above(Gimp.GroupLayer.new(self.image, "group"), layer)
        self.image.reorder_item(layer, group, 0)

    def do_move_to_another_group(self, layer):
        groups = [group for group in all_layers(self.image)
                  if group.is_group() and group not in (layer, *all_layers(layer))]
        self.image.reorder_item(layer, self.pick([None, *groups]), self.between(0, 3))

    def do_reorder(self, layer):
        self.image.reorder_item(layer, layer.get_parent(), self.between(0, 4))

    def do_duplicate(self, layer):
        self.insert_above(layer.copy(), layer).transform_translate(self.between(0, 30), 0)

    def do_delete(self, layer):
        if not layer.is_group():
            self.image.remove_layer(layer)

    def do_merge(self, layer):
        if layer.is_group() and self.between(0, 2):
            layer.merge()
        else:
            self.image.merge_down(layer, Gimp.MergeType(self.between(0, 3)))

    def do_merge_a_new_layer_down(self, layer):
        new = self.new_layer(layer)
        self.brush(BLACK, new, 3)
        self.image.merge_down(new, Gimp.MergeType.EXPAND_AS_NECESSARY)

    def do_merge_filters(self, layer):
        layer.is_group() or layer.merge_filters()

    def do_add_a_mask(self, layer):
        if not layer.get_mask():
            layer.add_mask(layer.create_mask(self.pick([
                Gimp.AddMaskType.WHITE, Gimp.AddMaskType.ALPHA, Gimp.AddMaskType.COPY])))

    def do_mask_all_groups(self, layer):
        for group in filter(Gimp.Item.is_group, all_layers(self.image)):
            self.mask_of(group)

    def do_paint_on_a_mask(self, layer):
        self.brush(self.pick([BLACK, WHITE]), self.mask_of(layer), 25)

    def do_apply_or_delete_a_mask(self, layer):
        self.mask_of(layer)
        layer.remove_mask(Gimp.MaskApplyMode(1 if layer.is_group() else self.between(0, 2)))

    def do_show_or_disable_a_mask(self, layer):
        self.mask_of(layer)
        layer.set_show_mask(True)
        visible(self.image)
        layer.set_show_mask(False)
        layer.set_apply_mask(not layer.get_apply_mask())

    def do_alpha_to_selection(self, layer):
        self.image.select_item(Gimp.ChannelOps.REPLACE, layer.get_mask() or layer)
        Gimp.Selection.none(self.image)

    def do_add_or_remove_alpha(self, layer):
        if not layer.is_group():
            layer.flatten() if layer.has_alpha() else layer.add_alpha()

    def do_color_to_alpha(self, layer):
        name = self.pick(["gegl:color-to-alpha", "gimp:threshold-alpha", "gimp:semi-flatten"])
        if layer.has_alpha() and not layer.is_group():
            layer.merge_filter(Gimp.DrawableFilter.new(layer, name, ""))

    def do_move(self, layer):
        layer.transform_translate(self.between(-20, 20), self.between(-20, 20))

    def do_move_what_has_a_filter(self, layer):
        self.do_move(self.pick(filters_of(self.image) or [(layer,)])[0])

    def do_flip_or_turn(self, layer):
        if self.between(0, 2):
            layer.transform_flip_simple(Gimp.OrientationType(self.between(0, 2)), True, 0)
        else:
            layer.transform_rotate_simple(Gimp.RotationType(self.between(0, 3)), True, 0, 0)

    def do_rotate(self, layer):
        layer.transform_rotate(self.dice.uniform(-0.3, 0.3), True, 0, 0)

    def do_offset(self, layer):
        layer.is_group() or layer.offset(True, Gimp.OffsetType.WRAP_AROUND,
                                         Gimp.context_get_background(), 9, self.between(0, 30))

    def do_boundary_size(self, layer):
        layer.resize(self.between(120, 240), self.between(120, 240), self.between(-20, 20), 7)

    def do_layer_to_image_size(self, layer):
        layer.resize_to_image_size()

    def do_scale_layer(self, layer):
        layer.scale(self.between(120, 240), self.between(120, 240), True)

    def do_mode(self, layer):
        layer.set_mode(self.pick(MODES + [Gimp.LayerMode.PASS_THROUGH] * 4 * layer.is_group()))

    def do_opacity(self, layer):
        layer.set_opacity(self.pick([0, 50, 100]))

    def do_show_or_hide(self, layer):
        layer.set_visible(not layer.get_visible())

    def do_lock_alpha(self, layer):
        layer.is_group() or layer.set_lock_alpha(not layer.get_lock_alpha())

    # The Image menu

    def do_duplicate_the_image(self, layer):
        copy = self.image.duplicate()
        visible(copy)
        self.brush(BLACK, self.pick(all_layers(copy)), 3)
        if self.between(0, 2):
            copy.flatten()
        else:
            copy.merge_visible_layers(Gimp.MergeType.CLIP_TO_IMAGE)
        copy.delete()

    def do_color_mode(self, layer):
        if self.image.get_base_type() != Gimp.ImageBaseType.RGB:
            self.image.convert_rgb()
        elif self.between(0, 2) or self.image.get_precision() != Gimp.Precision.U8_NON_LINEAR:
            self.image.convert_grayscale()
        else:
            self.image.convert_indexed(Gimp.ConvertDitherType.NONE, Gimp.ConvertPaletteType.WEB, 0,
                                       False, False, "")

    def do_encoding(self, layer):
        precision = getattr(Gimp.Precision, self.pick(
            ["U8_NON_LINEAR", "U16_NON_LINEAR", "U16_LINEAR", "FLOAT_LINEAR"]))
        if (self.image.get_base_type() != Gimp.ImageBaseType.INDEXED
                and precision != self.image.get_precision()):
            self.image.convert_precision(precision)

    def do_color_profile(self, layer):
        profile = self.pick([Gimp.ColorProfile.new_rgb_adobe, Gimp.ColorProfile.new_rgb_srgb])()
        if self.image.get_base_type() == Gimp.ImageBaseType.RGB and self.between(0, 2):
            self.image.set_color_profile(profile)
        elif self.image.get_base_type() == Gimp.ImageBaseType.RGB:
            self.image.convert_color_profile(profile, Gimp.ColorRenderingIntent.PERCEPTUAL, False)

    def do_flip_or_turn_the_image(self, layer):
        if self.between(0, 2):
            self.image.flip(Gimp.OrientationType(self.between(0, 2)))
        else:
            self.image.rotate(Gimp.RotationType(self.between(0, 3)))

    def do_canvas_size(self, layer):
        if self.between(0, 3):
            self.image.resize(self.between(150, 240), self.between(150, 240), 9, -4)
        else:
            self.image.resize_to_layers()

    def do_scale_the_image(self, layer):
        self.image.scale(self.between(150, 240), self.between(150, 240))

    def do_crop(self, layer):
        self.image.crop(self.image.get_width() - 21, self.image.get_height() - 9, 12, 5)

    def do_merge_all(self, layer):
        """It ends all filters, so it is done seldom."""
        if self.between(0, 4) == 0:
            self.pick([self.image.flatten, lambda: self.image.merge_visible_layers(
                Gimp.MergeType.EXPAND_AS_NECESSARY)])()

    # The checks

    def find_faults(self, folder):
        """The canvas was drawn piece by piece, and an export or a file that is opened is drawn
        afresh. They must be the same, unless the user was told that a file loses its colors."""
        shown, exported = look(self.image), self.image.duplicate()
        exported.merge_visible_layers(Gimp.MergeType.CLIP_TO_IMAGE)
        copies = {"export": exported, "XCF": load(save(self.image, folder / "page.xcf"))}
        if LOST_LINK in read_log()[self.log_start:]:
            del copies["XCF"]
        return {name for name, copy in copies.items() if differ(look(copy), shown)}


def assert_no_faults_of_ours(play):
    """GIMP itself loses some things, such as that a mask is disabled. So if play(control) finds
    a fault, it must find the same one with GIMP's own filters."""
    faults = play(None)
    if faults:
        print("With our filters:", faults)
        for control in CONTROLS:
            faults -= play(control) if faults else set()
    assert not faults
