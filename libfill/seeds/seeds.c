/* Corrects the objects by a script's seeds. What is under a seed changes from object to background
 * or the other way, and so does anything that plainly resembles it. */

#include "find/find.h"
#include "pixels/pixels.h"
#include "seeds/seeds.h"

#define STROKE_STEP       2 /* a point this near to the one before it is part of the same stroke */
#define POINTS_PER_STROKE 4 /* remove objects, since each costs a pass over the picture */
#define LIKE_SHARE        0.4f /* a like color is this share as far from the seed's as the usual is */
#define LIKE_AREA         3    /* like pieces have areas within this factor */
#define LARGEST_NEW       4 /* a new object covers at most one part in this many of the picture */

#define IS_ROUND(form)                                                                             \
  ((form)->area >= LEAST_AREA && fill_form_get_fullness (form) >= 0.8 &&                           \
   MAX ((form)->bounds.width, (form)->bounds.height) <= 4.5 * fill_form_get_width (form))

FillSeedPoints
fill_seed_points_parse (FillTask *task, const gchar *name, const gchar *text)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GArray) list = fill_parse_seeds (text, NULL, NULL, &error);
  g_autoptr (GString) message = g_string_new (error ? error->message : NULL);
  FillSeedPoints seeds = { 0 };

  if (list && list->len > 0)
    seeds.points = fill_alloc0 (task, list->len, sizeof (FillPoint));
  for (; seeds.points && seeds.n_points < list->len; seeds.n_points++)
    seeds.points[seeds.n_points] = g_array_index (list, FillSeed, seeds.n_points).point;
  g_string_replace (message, "more-seeds", name, 0);
  if (! list)
    fill_task_fail (task, FILL_ERROR_INPUT, "%s", message->str);

  return seeds;
}

FillSeedPoints
fill_seed_points_get_stroke (FillSeedPoints seeds, gsize first)
{
  FillPoint *at = seeds.points + first;
  gsize      n = 1;

  while (first + n < seeds.n_points &&
         MAX (ABS (at[n].x - at[n - 1].x), ABS (at[n].y - at[n - 1].y)) <= STROKE_STEP)
    n++;

  return (FillSeedPoints) { at, n };
}

FillBitmap *
fill_seed_points_draw (FillSeedPoints seeds, FillBitmap *like, gint radius)
{
  g_autoptr (FillBitmap) points = fill_bitmap_new_like (like);

  for (gsize i = 0; i < seeds.n_points; i++)
    fill_set (points, seeds.points[i].x, seeds.points[i].y);

  return fill_grow (fill_bitmap_settle (points), radius);
}

/* The mean of the @side by @side pixels round a point, to see past grain. */
static FillVector
get_color (FillPixels *pixels, FillPoint point, gint side)
{
  FillPoint  at = { point.x - side / 2, point.y - side / 2 };
  FillVector sum = { 0 };

  for (gint i = 0; i < side * side; i++)
    sum += fill_vector_load (pixels->format,
                             fill_pixels_get (pixels, CLAMP (at.x + i % side, 0, pixels->width - 1),
                                              CLAMP (at.y + i / side, 0, pixels->height - 1)));

  return sum / (gfloat) (side * side);
}

static FillBitmap *
match_color (FillTask *task, FillPixels *art, FillVector color, gfloat tolerance)
{
  FillVector straight = color / (FillVector) { color[3], color[3], color[3], 1.0f };
  FillRule   rule = { FILL_RULE_COLOR, 255 * (gdouble) tolerance,
                      .color = fill_vector_to_color (color[3] > 0.0f ? straight : color) };

  return fill_match (task, art, &rule);
}

static const FillForm *
find_form (const FillPatches *census, FillPoint point)
{
  FILL_FOREACH_RUN (&census->runs, run)
    if (run->y == point.y && run->x0 <= point.x && point.x < run->x1)
      return &census->forms[run->piece];

  return NULL;
}

/* Adds the piece of @like at @point, and with @takes_others the round ones of about its size.
 * Returns FALSE if there is no such piece, or if it is so large that it must be the background. */
static gboolean
add_pieces (FillBitmap *objects, FillBitmap *like, FillPoint point, gboolean takes_others)
{
  g_auto (FillPatches) census = fill_patches_read (like, FALSE, FILL_NO_GRID);
  const FillForm *marked = find_form (&census, point);

  if (! marked || marked->area * LARGEST_NEW > fill_grid_count (*objects))
    return FALSE;

  FILL_FOREACH_RUN (&census.runs, run)
    {
      const FillForm *form = &census.forms[run->piece];

      if (form == marked ||
          (takes_others && IS_ROUND (form) && IS_ROUND (marked) &&
           MAX (form->area, marked->area) <= LIKE_AREA * MIN (form->area, marked->area)))
        fill_bitmap_put_span (objects, run->y, run->x0, run->x1 - 1, TRUE);
    }

  return TRUE;
}

/* Adds the object at @point, out to where its contrast is half that at the point. If the point has
 * too little contrast, or that gives no usable piece, the object is found by its color instead. */
static void
add_object (FillBitmap *objects, FillPoint point, FillSeedRules how)
{
  gfloat height = how.contrast ? get_color (how.contrast, point, 3)[0] : 0.0f;
  /* The blur round the things that are counted is not part of the new one. */
  g_autoptr (FillBitmap) near = fill_grow (objects, how.are_counted ? 2 : 0);
  gboolean is_added = FALSE;

  for (gint way = height < LEAST_LEVEL / 2; way < 3 && ! is_added; way++)
    {
      g_autoptr (FillBitmap) like =
        way == 0 ? fill_match (objects->task, how.contrast,
                               &(FillRule) { FILL_RULE_LIGHT, .level = 255 * (gdouble) height / 2 })
                 : match_color (objects->task, how.art, get_color (how.art, point, 1),
                                way == 1 ? 2 * LEAST_LEVEL : LEAST_LEVEL / 3);

      fill_bitmap_apply (like, FILL_AND_NOT, fill_get_at (near, point) ? objects : near);
      is_added = add_pieces (objects, like, point, way < 2);
    }
  fill_bitmap_settle (objects);
}

/* Removes the marked piece, and all others of its color if that is not the usual color. Of a piece
 * that is most of a cut-out, only the part of the marked color goes. */
static void
remove_object (FillBitmap *objects, FillPoint point, FillSeedRules how)
{
  g_auto (FillPatches) census = fill_patches_read (objects, how.diagonal, FILL_NO_GRID);
  g_autofree FillVector *colors = fill_alloc0 (objects->task, census.n_pieces + 1, sizeof *colors);
  const FillForm        *marked = find_form (&census, point);
  FillVector             here = get_color (how.art, point, 3), usual = { 0 }, own;
  gfloat                 total = (gfloat) fill_bitmap_count (objects), like;
  g_autoptr (FillBitmap) part = NULL;

  if (! marked || objects->task->error)
    return;

  FILL_FOREACH_RUN (&census.runs, run)
    {
      own = get_color (how.art, (FillPoint) { (run->x0 + run->x1) / 2, run->y }, 1) *
            (gfloat) (run->x1 - run->x0);
      colors[run->piece] += own / (gfloat) census.forms[run->piece].area;
      usual += own / total;
    }
  own = colors[marked - census.forms];
  if (! how.are_counted && 2.0f * (gfloat) marked->area > total)
    {
      like = CLAMP (LIKE_SHARE * fill_vector_reach (here - own), LEAST_LEVEL, 4 * LEAST_LEVEL);
      part = match_color (objects->task, how.art, here, like);
      fill_set (part, point.x, point.y);
      fill_bitmap_apply (part, FILL_AND, objects);
      fill_bitmap_replace (&part, fill_flood (part, point, TRUE, FILL_METHOD_AUTO));
      fill_bitmap_apply (objects, FILL_AND_NOT, part);
      return;
    }

  like = LIKE_SHARE * fill_vector_reach (own - usual);
  FILL_FOREACH_RUN (&census.runs, run)
    if (&census.forms[run->piece] == marked
          ? ! how.splits
          : fill_vector_reach (colors[run->piece] - own) <= like && like >= LEAST_LEVEL)
      fill_bitmap_put_span (objects, run->y, run->x0, run->x1 - 1, FALSE);
  fill_bitmap_settle (objects);
}

/* A stroke with both ends on its own kind changes only its own line, which cuts or joins. */
static void
apply_stroke (FillBitmap *objects, FillSeedPoints stroke, gboolean is_object, FillSeedRules how)
{
  g_autoptr (FillBitmap) line = fill_seed_points_draw (stroke, objects, stroke.n_points > 1);
  FillPoint middle = stroke.points[stroke.n_points / 2];
  gboolean  is_line = fill_get_at (objects, stroke.points[0]) == is_object &&
                     fill_get_at (objects, stroke.points[stroke.n_points - 1]) == is_object;

  if (is_object && ! is_line && ! fill_get_at (objects, middle))
    add_object (objects, middle, how);
  if (is_object || is_line)
    fill_bitmap_apply (objects, is_object ? FILL_OR : FILL_AND_NOT, line);
  for (gsize i = 0, n = 0; i < stroke.n_points && n < POINTS_PER_STROKE && ! is_object; i++)
    if (fill_get_at (objects, stroke.points[i]) && ++n)
      remove_object (objects, stroke.points[i], how);
}

void
fill_apply_seeds (FillBitmap *objects, const FillSeedPoints seeds[2], FillSeedRules how)
{
  for (gint kind = FILL_SEEDS_BACKGROUND; kind >= FILL_SEEDS_OBJECT; kind--)
    for (gsize i = 0; i < seeds[kind].n_points && ! objects->task->error;
         i += fill_seed_points_get_stroke (seeds[kind], i).n_points)
      apply_stroke (objects, fill_seed_points_get_stroke (seeds[kind], i),
                    kind == FILL_SEEDS_OBJECT, how);
}
