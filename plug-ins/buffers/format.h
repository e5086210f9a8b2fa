/* The formats that libfill works in, as babl knows them. */

#pragma once

#include <gegl.h>

#include "fill.h"

/* GEGL defines no cleanup for its colors, but may one day, so ours has a name of its own. */
typedef GeglColor RfColor;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (RfColor, g_object_unref)

typedef struct
{
  FillFormat  fill;
  const Babl *babl;
  const Babl *stored; /* what the pixels are kept as in GIMP */
} RfFormat;

/* The stored format where libfill can use it, else the nearest that loses nothing.
 * Layers are worked on in perceptual values, and masks and channels in the values they store. */
RfFormat rf_format_for (const Babl *stored, gboolean is_layer);
/* The 8- or 16-bit RGBA format in which the coded pixels of release 1.1's Live Color (see
 * libfill/legacy/code.h) can be read from @stored unchanged. */
RfFormat    rf_format_for_code (const Babl *stored);
const Babl *rf_format_as_bytes (RfFormat format);
/* 8-bit RGBA with a perceptual tone curve, even if the profile of @stored is linear. */
const Babl *rf_format_as_perceptual_bytes (const Babl *stored);
/* For a name such as "R'G'B'A u8". */
RfFormat rf_format_named (const gchar *encoding);
RfFormat rf_format_with_alpha (RfFormat format);

const Babl *rf_stored_with_alpha (RfFormat format);
gboolean    rf_is_gray (const Babl *format);

/* @color as the nearest pixel of @format, keeping its alpha. */
FillColor rf_format_get_color (RfFormat format, GeglColor *color);
