/* Finds the cavities in a stack of slices, following Mathieu's ring and slice scheme as closely as
 * possible. A ring is a closed contour within one slice.
 *
 * The outer rings of each slice settle most of it at once: all beyond them is exterior. What is
 * left are the insides of inner rings. The exterior enters one through a slice face, from the slice
 * above or below; the ring is then filled in its own slice, and goes on a stack as a front for both
 * its neighbors. Rings that no front reaches are cavities.
 *
 * Invariant: each voxel taken is joined to the exterior, and each neighbor of a taken voxel is an
 * object, is taken, or lies next to a front on the stack. So what is left at the end is enclosed.
 *
 * Source: section 5 of G. Mathieu, "Filling Driven by Contour Marching", which is a sketch. It
 * carries one surfel (a voxel's face) from ring to ring. We carry the ring's filled inside, which
 * needs no case analysis where rings split, join or turn inside out.
 */

#include "find/find.h"

typedef struct
{
  gint        z;
  FillBitmap *face;
} Front;

typedef struct
{
  FillBitmap **left; /* by slice: the background that nothing has reached yet */
  gint         n_slices;
  gboolean     diagonal; /* of the background */
  FillList     taken;    /* of Front: all that the current search has reached */
  guint64      volume;
  FillBitmap  *clip; /* may be NULL */
  gboolean     meets_clip;
} Volume;

/* Takes the rings of slice @z that meet @seeds. */
static void
enter (Volume *volume, gint z, FillBitmap *seeds)
{
  Front front = { z, NULL };

  if (z < 0 || z >= volume->n_slices || ! fill_bitmap_intersects (seeds, volume->left[z]))
    return;

  front.face = fill_flood_from (volume->left[z], seeds, volume->diagonal);
  fill_bitmap_apply (volume->left[z], FILL_AND_NOT, front.face);
  volume->volume += fill_bitmap_count (front.face);
  volume->meets_clip =
    volume->meets_clip || ! volume->clip || fill_bitmap_intersects (front.face, volume->clip);

  if (! fill_list_push (&volume->taken, &front))
    fill_bitmap_unref (front.face);
}

static void
pass_on (Volume *volume, Front front)
{
  g_autoptr (FillBitmap) reach =
    volume->diagonal ? fill_bitmap_spread (front.face, TRUE) : fill_bitmap_ref (front.face);

  enter (volume, front.z - 1, reach);
  enter (volume, front.z + 1, reach);
}

/* Follows the fronts until none is left, and moves each into @into if that is given. */
static void
follow (Volume *volume, FillBitmap **into)
{
  while (volume->taken.length > 0)
    {
      Front front = fill_list_at (&volume->taken, Front, --volume->taken.length);

      pass_on (volume, front);
      if (into)
        fill_bitmap_apply (into[front.z], FILL_OR, front.face);
      fill_bitmap_unref (front.face);
    }
}

static void
drain_exterior (Volume *volume, FillBitmap **slices, const FillObjectOptions *options)
{
  for (gint z = 0; z < volume->n_slices; z++)
    {
      gboolean is_face = z == 0 || z == volume->n_slices - 1;

      volume->left[z] = is_face ? fill_bitmap_new_like (slices[z])
                                : fill_enclose (slices[z], options->diagonal, FILL_METHOD_AUTO);
      fill_bitmap_apply (volume->left[z], FILL_AND_NOT, slices[z]);
    }

  for (gint z = 0; z < volume->n_slices; z++)
    {
      g_autoptr (FillBitmap) solid = fill_bitmap_combine (slices[z], FILL_OR, volume->left[z]);
      g_autoptr (FillBitmap) exterior = fill_bitmap_settle (fill_bitmap_invert (solid));

      pass_on (volume, (Front) { z, exterior });
      follow (volume, NULL);
    }
}

/* A solid voxel has six faces, less two for each pair of solid neighbors. */
static guint64
count_surface (Volume *volume, FillBitmap **slices)
{
  g_autoptr (FillBitmap) above = fill_bitmap_new_like (slices[0]);
  guint64 faces = 0;

  for (gint z = 0; z < volume->n_slices; z++)
    {
      FillBitmap *solid =
        fill_bitmap_settle (fill_bitmap_combine (slices[z], FILL_OR, volume->left[z]));

      FILL_FOREACH_TILE (solid->task, solid->extent, tx, ty)
        for (gint y = ty * FILL_TILE;
             y < (ty + 1) * FILL_TILE && fill_tile (solid, tx, ty) != fill_tile_empty; y++)
          {
            guint64 word = fill_word (solid, tx, y);

            faces +=
              2 * (guint64) (fill_count_bits (word & ~fill_word_at (solid, tx * FILL_TILE - 1, y)) +
                             fill_count_bits (word & ~fill_word (solid, tx, y - 1)) +
                             fill_count_bits (word & ~fill_word (above, tx, y)));
          }

      fill_bitmap_unref (above);
      above = solid;
    }

  return faces;
}

/* Moves the cavity through @point of slice @z from @volume to @into. */
static void
move_cavity (Volume *volume, gint z, FillPoint point, FillBitmap **into)
{
  g_autoptr (FillBitmap) seed = fill_bitmap_new_like (volume->left[z]);

  volume->volume = 0;
  volume->meets_clip = FALSE;
  fill_set (seed, point.x, point.y);
  enter (volume, z, seed);
  follow (volume, into);
}

FillCavities
fill_find_cavities (FillBitmap **slices, gint n_slices, const FillObjectOptions *options,
                    FillBitmap **regions)
{
  FillTask               *task = slices[0]->task;
  g_autofree FillBitmap **left = g_new0 (FillBitmap *, (gsize) n_slices);
  Volume                  volume = { left, n_slices, ! options->diagonal, FILL_LIST (task, Front),
                                     .clip = options->clip };
  Volume chosen = { regions, n_slices, ! options->diagonal, FILL_LIST (task, Front), .clip = NULL };
  FillCavities cavities = { 0 };

  fill_check_object_options (task, options);
  for (gint z = 0; z < n_slices; z++)
    regions[z] = fill_bitmap_new_like (slices[z]);

  drain_exterior (&volume, slices, options);
  cavities.surface = count_surface (&volume, slices);

  for (gint z = 0; z < n_slices; z++)
    {
      g_autoptr (FillBitmap) starts = fill_bitmap_copy (left[z]);

      task->fraction = (gdouble) z / n_slices;

      FILL_FOREACH_PIXEL (starts, point)
        if (fill_get_at (left[z], point))
          {
            move_cavity (&volume, z, point, regions);

            if (fill_area_fits (options, volume.volume) && volume.meets_clip)
              cavities.count++;
            else
              move_cavity (&chosen, z, point, NULL);
          }
    }

  for (gint z = 0; z < n_slices; z++)
    fill_bitmap_unref (left[z]);
  fill_list_clear (&volume.taken);
  fill_list_clear (&chosen.taken);

  return cavities;
}
