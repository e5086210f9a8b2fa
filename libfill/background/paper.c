/* Says which squares are background, or "paper" for short.
 *
 * Thin marks are first closed over, which leaves the grid in calm patches with steps between them.
 * An object, however large and flat, has a step round it, and uneven light does not. The paper is
 * the patch that has most of the picture's rim, any other surface that runs round a corner of the
 * picture, such as a table, and all that has the color that those lead us to expect. */

#include "background/background.h"

#define FIND_PATCHES(task, grid, heights, level)                                                   \
  fill_patches_new (fill_grid_cut (grid, heights, grid, level, FILL_LIST (task, FillRun)), FALSE,  \
                    grid)

typedef struct
{
  guint    rim, n_marks; /* squares at the picture's rim, and those that were closed over */
  gfloat   light;        /* the mean, or 0 where it is colorful */
  gboolean is_paper;
} Patch;

/* Returns the copy without its thin marks. They are the rarer tone, so the differences from the
 * local mean are skewed toward their side. */
static FillVector *
close_marks (FillTask *task, const FillCopy *copy, gint sides_per_mark)
{
  gint side = MAX (copy->grid.width, copy->grid.height), radius = side / sides_per_mark / 2 + 1;
  FillVector *closed = fill_grid_copy (task, copy->grid, copy->means);
  gdouble     skew = 0.0;

  fill_grid_filter (task, copy->grid, closed, side / SIDES_PER_SOLID + 1, FILL_MEAN);
  for (gssize i = 0; i < copy->n_squares && closed; i++)
    {
      gfloat apart = copy->places[i] ? fill_vector_sum (copy->means[i] - closed[i]) : 0.0f;

      skew += (gdouble) (apart * apart * apart);
    }
  for (gssize i = 0; i < copy->n_squares && closed; i++)
    closed[i] = copy->means[i] + (copy->places[i] ? 0.0f : skew > 0.0 ? 1e6f : -1e6f);
  fill_grid_filter (task, copy->grid, closed, radius, skew > 0.0 ? FILL_LOWEST : FILL_HIGHEST);
  fill_grid_filter (task, copy->grid, closed, radius, skew > 0.0 ? FILL_HIGHEST : FILL_LOWEST);

  return closed;
}

/* Sets each square's @calm, as a height that falls with its largest step to a neighbor. Returns a
 * step that those at the picture's rim seldom pass. */
static gfloat
measure_steps (const FillBackground *model, const FillVector *colors, guint16 *calm)
{
  const FillCopy *copy = model->copy;
  guint           steps[FILL_N_HEIGHTS] = { 0 };

  FILL_FOREACH_INSIDE (copy, square)
    {
      gfloat step = 0.0f;

      for (gssize side = 0, next; side < 4; side++)
        if (copy->places[next = fill_grid_get_side (copy->grid, square, (gint) side)])
          step = fmaxf (step, fill_weigh_change (model, colors[next] - colors[square]));
      calm[square] = copy->means[square][3] > 0.99f ? fill_to_height (-step) : 0;
      steps[fill_to_height (step)] += copy->places[square] == FILL_AT_RIM;
    }

  return TEXTURE_TIMES * fill_from_height (fill_get_quantile (steps, PARTLY, 0, FILL_N_HEIGHTS));
}

/* A sheet or a dish is plain in shape, lighter than the @ground, has marks on it, and is nearly all
 * that is not a surface. If there is one, all that lies beside it is no part of the picture. */
static void
keep_to_sheet (FillCopy *copy, const FillPatches *calm, Patch *patches, guint ground)
{
  const FillForm *forms = calm->forms;
  guint           sheet = 0;
  gdouble         rest = (gdouble) copy->n_squares;

  for (guint i = 0; i < calm->n_pieces; i++)
    {
      sheet = forms[i].area > forms[sheet].area ? i : sheet;
      rest -= patches[i].is_paper ? (gdouble) forms[i].area : 0.0;
    }
  if (patches[sheet].is_paper || (gdouble) forms[sheet].area < MOSTLY * rest ||
      fill_form_get_fullness (&forms[sheet]) < NEARLY ||
      patches[sheet].light <= patches[ground].light ||
      patches[sheet].n_marks <= forms[sheet].area / 500)
    return;

  for (guint i = 0; i < calm->n_pieces; i++)
    patches[i].is_paper = i == sheet;
  for (gint row = 0, n = copy->grid.width; row < copy->n_squares; row += n)
    for (gint way = -1; way <= 1; way += 2)
      for (gint x = way > 0 ? 0 : n - 1; x >= 0 && x < n && calm->labels[row + x] != sheet + 1;
           x += way)
        copy->places[row + x] = 0;
}

/* Marks the surfaces as paper, but for the squares that the closing changed by more than @grain. */
static void
mark_surfaces (FillTask *task, FillBackground *model, const FillVector *closed, guint16 *calm,
               gfloat grain)
{
  FillCopy *copy = model->copy;
  gfloat    limit = measure_steps (model, closed, calm);
  gint      level = fill_to_height (-CLAMP (limit, CALM_STEP, LEAST_LEVEL));
  g_auto (FillPatches) all = FIND_PATCHES (task, copy->grid, calm, level);
  g_autofree Patch *patches = fill_alloc0 (task, all.n_pieces + 1, sizeof *patches);
  gint  width = copy->grid.width - 2 * copy->rim, height = copy->grid.height - 2 * copy->rim;
  guint ground = 0;

  if (task->error || all.n_pieces == 0)
    return;

  FILL_FOREACH_SQUARE (all.grid, &all.runs, run, square)
    {
      patches[run->piece].rim += copy->places[square] == FILL_AT_RIM;
      patches[run->piece].n_marks +=
        fill_vector_reach (copy->means[square] - closed[square]) > STRONG_LEVEL / 2;
      if (! fill_is_colorful (closed[square]))
        patches[run->piece].light += closed[square][1] / (gfloat) all.forms[run->piece].area;
    }
  for (guint i = 0; i < all.n_pieces; i++)
    {
      FillRect box = all.forms[i].bounds;
      gint     x = box.x - copy->rim, y = box.y - copy->rim;

      ground = patches[i].rim > patches[ground].rim ? i : ground;
      patches[i].is_paper =
        patches[i].rim >= LEAST_PAPER * (gdouble) (copy->n_squares - (gssize) width * height) &&
        (x < 0) + (x + box.width > width) + (y < 0) + (y + box.height > height) > 1;
    }
  patches[ground].is_paper = patches[ground].rim > 0;
  if (model->options.finds_sheet)
    keep_to_sheet (copy, &all, patches, ground);

  FILL_FOREACH_SQUARE (all.grid, &all.runs, run, square)
    if (patches[run->piece].is_paper &&
        fill_weigh_change (model, copy->means[square] - closed[square]) <= grain)
      model->kinds[square] = FILL_IS_PAPER;
}

/* A shadow darkens the @paper with no edge, so its slope is gentle and changes little. */
static gboolean
could_be_shadow (const FillCopy *copy, gssize square, FillVector paper, gfloat grain)
{
  gboolean   is_soft = fill_is_shade (copy->means[square], paper, grain);
  FillVector steps[4];

  for (gint side = 0; side < 4 && is_soft; side++)
    {
      steps[side] =
        copy->means[fill_grid_get_side (copy->grid, square, side)] - copy->means[square];
      is_soft = fill_vector_reach (steps[side]) <= 4 * CALM_STEP &&
                (side % 2 == 0 ||
                 fill_vector_reach (steps[side] + steps[side - 1]) <= MAX (2 * CALM_STEP, grain));
    }

  return is_soft;
}

/* Takes as paper what has the color that is expected there. Round ink that includes stains, which
 * have the paper's hue, and may be as dark as a scanner's border at the rim. Then a soft patch is a
 * shadow if it fades into the paper along part of its outline, as a pale thing does not. */
static void
extend_paper (FillTask *task, FillBackground *model, const FillVector *closed, guint16 *is_soft,
              gfloat grain)
{
  const FillCopy        *copy = model->copy;
  guint8                *kinds = model->kinds;
  g_autofree FillVector *usual =
    fill_grid_fill_in (task, copy->grid, closed, kinds, FILL_IS_PAPER, 1);
  gboolean has_stains = model->options.purpose == FILL_FOR_INK && ! model->is_blank;
  g_auto (FillPatches) soft = { 0 };
  g_autofree guint *n_fading = NULL;

  for (gssize i = 0; i < copy->n_squares && ! task->error; i++)
    {
      gfloat near = has_stains ? STRONG_LEVEL : LEAST_LEVEL;

      if (has_stains &&
          (closed[i][1] > usual[i][1] || fill_is_shade (closed[i], usual[i], 2 * LEAST_LEVEL)))
        near = copy->places[i] == FILL_AT_RIM ? INFINITY : DEEPEST_STAIN;
      if (kinds[i] && fill_weigh_change (model, copy->means[i] - closed[i]) <= grain &&
          fill_weigh_change (model, closed[i] - usual[i]) <= near)
        kinds[i] = FILL_IS_PAPER;
      is_soft[i] = kinds[i] == FILL_IS_MARK && model->options.shadows && ! has_stains &&
                   could_be_shadow (copy, i, usual[i], grain);
    }

  soft = FIND_PATCHES (task, copy->grid, is_soft, 1);
  n_fading = fill_alloc0 (task, soft.n_pieces + 1, sizeof *n_fading);
  if (! n_fading)
    return;

  FILL_FOREACH_SIDE (&soft, run, square, beside)
    n_fading[run->piece] += kinds[beside] == FILL_IS_PAPER;
  FILL_FOREACH_SQUARE (soft.grid, &soft.runs, run, square)
    if (n_fading[run->piece] > BARELY * (gdouble) soft.forms[run->piece].perimeter)
      kinds[square] = FILL_IS_SHADOW;
}

void
fill_background_find_paper (FillTask *task, FillBackground *model)
{
  const FillCopy        *copy = model->copy;
  FillPurpose            purpose = model->options.purpose;
  FillVector             rim = fill_copy_get_median (copy, copy->means, copy->places, FILL_AT_RIM);
  g_autofree FillVector *closed =
    close_marks (task, copy, purpose == FILL_FOR_MEASURING ? SIDES_PER_SOLID : SIDES_PER_STROKE);
  g_autofree guint16 *calm = fill_grid_new (task, copy->grid, sizeof *calm);
  guint8             *kinds = model->kinds = fill_grid_new (task, copy->grid, 1);
  gdouble             n_paper = 0.0, n_other = 0.0;
  gfloat              grain;

  if (task->error)
    return;

  grain = measure_steps (model, copy->means, calm);
  model->is_blank = grain < FILL_LEVEL / 2 || fill_vector_sum (rim) > 3 * PURE_WHITE * copy->gain;
  if (purpose == FILL_FOR_CUTTING && model->options.shadows && fill_is_colorful (rim) &&
      ! model->is_blank)
    model->lighting = rim / sqrtf (fill_vector_sum (rim * rim));
  grain = MAX (grain, 1.5f * CALM_STEP);
  mark_surfaces (task, model, closed, calm, grain);

  FILL_FOREACH_INSIDE (copy, square)
    *(kinds[square] ? &n_paper : &n_other) += 1.0;
  model->is_scant = n_paper < LEAST_PAPER * (n_paper + n_other);
  /* With no paper at all, the rim is the best guess. */
  FILL_FOREACH_INSIDE (copy, square)
    if (! kinds[square])
      kinds[square] = n_paper == 0.0 && copy->places[square] > 1 ? FILL_IS_PAPER : FILL_IS_MARK;
  extend_paper (task, model, closed, calm, grain);
}
