"""Applies the live filters, and paints on pages of Live Color."""

from gi.repository import Gegl, Gimp
from rig import call, color


def set_properties(effect, **properties):
    for key, value in properties.items():
        is_color = key.endswith("color") and not isinstance(value, Gegl.Color)
        effect.get_config().set_property(key.replace("_", "-"), color(value) if is_color else value)
    effect.update()
    return effect


def new_filter(name, drawable, **properties):
    return set_properties(Gimp.DrawableFilter.new(drawable, "region-fill:" + name, ""),
                          **properties)


def merge(name, drawable, **properties):
    drawable.merge_filter(new_filter(name, drawable, **properties))


def append(name, drawable, **properties):
    effect = new_filter(name, drawable, **properties)
    drawable.append_filter(effect)
    return effect


class Page:
    """Line art that Live Color has set up."""

    def __init__(self, lines, **properties):
        self.lines, self.image = lines, lines.get_image()
        self.scribbles = call("live-color", lines).item
        self.group = self.scribbles.get_parent()
        self.set(**properties)

    def set(self, **properties):
        set_properties(self.scribbles.get_filters()[0], **properties)

    def brush(self, paint, *points, size=16, brush="2. Hardness 050", opacity=100, on=None,
              tool=Gimp.paintbrush_default):
        """A stroke of GIMP's paintbrush, or of its eraser for no paint."""
        Gimp.context_set_brush(Gimp.Brush.get_by_name(brush))
        Gimp.context_set_brush_size(size)
        Gimp.context_set_brush_default_hardness()
        Gimp.context_set_brush_spacing(0.1)
        Gimp.context_enable_dynamics(False)
        Gimp.context_set_opacity(opacity)
        target = on or self.scribbles
        way = [float(value) for point in points for value in point]
        if paint is None:
            Gimp.eraser_default(target, way)
        else:
            Gimp.context_set_foreground(color(paint))
            tool(target, way)
