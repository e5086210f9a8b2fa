/* Says which squares are background, or "paper" for short.
 *
 * Thin marks are first closed over, which leaves the grid in calm patches with steps between them.
 * An object, however large and flat, has a step round it, and uneven light and stains do not. The
 * paper is the patch that has most of the picture's rim, any other surface that runs round a corner
 * of the picture, such as a table, and any patch of the color that those lead us to expect.
 */

#include "background/background.h"

typedef struct
{
  guint      area, rim;
  guint      sides;            /* a bit for each side of the picture that it comes near */
  guint      n_marks;          /* squares that were closed over */
  FillVector color, error;     /* summed */
  gdouble    x, y, xx, xy, yy; /* summed too, for the moments */
  gboolean   is_paper;
} Patch;

typedef struct
{
  FillTask       *task;
  FillBackground *background;
  gsize           n_squares;
  FillVector     *closed;
  guint8         *at_rim;
  guint          *labels; /* 0 for a square that is not calm */
  guint          *stack;
  Patch          *patches;
  guint           n_patches, n_rim, n_inside;
  gfloat          noise; /* the usual step between the means of two squares */
} Search;

/* The band that counts as the rim is wide enough to see past a scanner's black border. */
static gint
get_rim_width (FillGrid grid)
{
  return 1 + MIN (grid.width, grid.height) / 25;
}

static void
mark_rim (Search *search)
{
  const FillBackground *background = search->background;
  FillGrid              grid = background->grid;
  gint                  band = get_rim_width (grid);
  FillVector           *beyond = search->closed;

  for (gsize square = 0; square < search->n_squares && background->options.inside; square++)
    beyond[square] = (FillVector) { (gfloat) (background->kinds[square] == FILL_SQUARE_BEYOND) };
  if (background->options.inside)
    fill_grid_spread (search->task, grid, beyond, band, 1.0f);

  for (gint y = 0, square = 0; y < grid.height; y++)
    for (gint x = 0; x < grid.width; x++, square++)
      if (background->kinds[square] != FILL_SQUARE_BEYOND)
        {
          search->at_rim[square] =
            MIN (MIN (x, grid.width - 1 - x), MIN (y, grid.height - 1 - y)) < band ||
            beyond[square][0] > 0.0f;
          search->n_rim += search->at_rim[square];
          search->n_inside++;
        }
}

/* Returns -1 if the marks are dark, and 1 if they are light. They are the rarer tone, so the
 * differences from the local mean are skewed toward their side. */
static gfloat
guess_sign (Search *search, gint radius)
{
  const FillBackground *background = search->background;
  gdouble               skew = 0.0;

  memcpy (search->closed, background->copy->means, search->n_squares * sizeof *search->closed);
  fill_grid_blur (search->task, background->grid, search->closed, radius);
  for (gsize square = 0; square < search->n_squares; square++)
    if (background->kinds[square] != FILL_SQUARE_BEYOND)
      {
        gfloat apart = fill_vector_sum (background->copy->means[square] - search->closed[square]);

        skew += (gdouble) (apart * apart * apart);
      }

  return skew > 0.0 ? 1.0f : -1.0f;
}

static void
close_marks (Search *search)
{
  FillBackground *background = search->background;
  FillGrid        grid = background->grid;
  FillPurpose     purpose = background->options.purpose;
  gint            sides = purpose == FILL_FOR_MEASURING ? SIDES_PER_SOLID
                          : purpose == FILL_FOR_INK     ? SIDES_PER_INK
                                                        : SIDES_PER_CUT;
  gint            radius = MAX (grid.width, grid.height) / sides / 2 + 1;
  gfloat sign = guess_sign (search, MAX (radius, MAX (grid.width, grid.height) / SIDES_PER_BLUR));

  for (gsize square = 0; square < search->n_squares; square++)
    search->closed[square] = background->kinds[square] == FILL_SQUARE_BEYOND
                               ? (FillVector) { 0 } + sign * 1e6f
                               : background->copy->means[square];
  fill_grid_spread (search->task, grid, search->closed, radius, -sign);
  fill_grid_spread (search->task, grid, search->closed, radius, sign);
}

/* Whether @color is a colorful @paper, but lighter, darker or paler. */
static gboolean
has_tint_of (FillVector color, FillVector paper)
{
  FillVector own = color - fill_vector_sum (color) / 3, tint = paper - fill_vector_sum (paper) / 3;
  gfloat     along = fill_vector_sum (own * tint), size = fill_vector_sum (tint * tint);

  return fill_is_colorful (paper) && along > 0.0f &&
         along * along > SAME_TINT * size * fill_vector_sum (own * own);
}

/* A change of light alone counts for little on a colorful backdrop, which is known by its hue. */
static inline gfloat
get_apart (const Search *search, FillVector color, FillVector paper)
{
  gfloat apart = fill_vector_reach (color - paper);

  return search->background->options.purpose == FILL_FOR_CUTTING && fill_is_colorful (paper)
           ? MAX (apart / LIGHT_TIMES,
                  MIN (apart, fill_vector_reach (color - paper * (fill_vector_sum (color) /
                                                                  fill_vector_sum (paper))) /
                                HUE_TIMES))
           : apart;
}

static inline gfloat
get_step (const Search *search, const FillVector *values, gsize square, const gsize *sides)
{
  gfloat step = 0.0f;

  for (gint side = 0; side < 4; side++)
    if (search->background->kinds[sides[side]] != FILL_SQUARE_BEYOND)
      step = MAX (step, get_apart (search, values[sides[side]], values[square]));

  return step;
}

/* The step between neighboring squares that a third of the rim's squares stay under, measured to a
 * quarter of a level. */
static gfloat
find_usual_step (const Search *search, const FillVector *values)
{
  guint histogram[256] = { 0 };
  gint  usual = 0;
  gsize sides[4];

  for (gsize square = 0; square < search->n_squares; square++)
    if (search->at_rim[square])
      {
        fill_grid_get_sides (search->background->grid, square, sides);
        histogram[(gint) fminf (get_step (search, values, square, sides) * 4 / FILL_LEVEL,
                                255.0f)]++;
      }

  for (guint seen = histogram[0]; 3 * seen < search->n_rim; seen += histogram[usual])
    usual++;

  return (gfloat) usual * FILL_LEVEL / 4;
}

static gfloat
get_closed_depth (const Search *search, gsize square)
{
  return get_apart (search, search->background->copy->means[square], search->closed[square]);
}

static void
add_to_patch (Search *search, Patch *patch, gsize square)
{
  FillGrid grid = search->background->grid;
  gint     x = (gint) square % grid.width, y = (gint) square / grid.width;
  gint     near = get_rim_width (grid);

  patch->area++;
  patch->rim += search->at_rim[square];
  patch->sides |= (guint) ((x < near) | (x >= grid.width - near) << 1 | (y < near) << 2 |
                           (y >= grid.height - near) << 3);
  patch->n_marks += get_closed_depth (search, square) > 3 * NEAR_PAPER;
  patch->color += search->closed[square];
  patch->x += x;
  patch->y += y;
  patch->xx += x * x;
  patch->xy += x * y;
  patch->yy += y * y;
}

static void
label_patches (Search *search)
{
  const FillBackground *background = search->background;
  gfloat                limit =
    MAX (CALM_STEP, MIN (CALM_TIMES * find_usual_step (search, search->closed), 3 * CALM_STEP));
  gsize sides[4];

  limit *= background->options.purpose == FILL_FOR_MEASURING ? CALM_UNDER_SOLIDS : 1.0f;
  for (gsize square = 0; square < search->n_squares; square++)
    {
      fill_grid_get_sides (background->grid, square, sides);
      if (background->kinds[square] != FILL_SQUARE_BEYOND &&
          background->copy->means[square][3] > 0.99f &&
          get_step (search, search->closed, square, sides) <= limit)
        search->labels[square] = G_MAXUINT;
    }

  for (guint first = 0; first < search->n_squares; first++)
    if (search->labels[first] == G_MAXUINT)
      {
        gsize n_stacked = 0;

        search->labels[first] = ++search->n_patches;
        for (search->stack[n_stacked++] = first; n_stacked > 0;)
          {
            guint square = search->stack[--n_stacked];

            add_to_patch (search, &search->patches[search->n_patches], square);
            fill_grid_get_sides (background->grid, square, sides);
            for (gint side = 0; side < 4; side++)
              if (search->labels[sides[side]] == G_MAXUINT)
                search->labels[search->stack[n_stacked++] = (guint) sides[side]] =
                  search->n_patches;
          }
      }
}

static FillVector
get_color (const Patch *patch)
{
  return patch->color / (gfloat) MAX (patch->area, 1);
}

/* A sheet or a dish is large, plain in shape, lighter than what it lies on, and has marks on it. A
 * photo is not calm, and a second large patch means that there are several things. */
static gboolean
is_sheet (const Search *search, const Patch *patch, const Patch *ground)
{
  gdouble area = patch->area, x = patch->x / area, y = patch->y / area;
  gdouble xx = patch->xx / area - x * x, xy = patch->xy / area - x * y,
          yy = patch->yy / area - y * y;
  guint others = search->n_inside - patch->area;

  for (const Patch *other = search->patches + 1; other <= search->patches + search->n_patches;
       other++)
    others -= other->is_paper ? other->area : 0;

  return ! patch->is_paper && 3 * others < patch->area &&
         fabs (area / (12.0 * sqrt (MAX (xx * yy - xy * xy, 1.0))) - 1.0) < (gdouble) SHEET_SLACK &&
         fill_vector_sum (get_color (patch)) > fill_vector_sum (get_color (ground)) &&
         ! fill_is_colorful (get_color (patch)) && patch->n_marks * 500 > patch->area;
}

/* Makes @sheet the only paper. In each row and column, the squares before its first square and
 * after its last are no longer part of the picture. */
static void
keep_to_sheet (Search *search, guint sheet)
{
  FillGrid grid = search->background->grid;

  for (gint down = 0; down < 2; down++)
    for (gint line = 0; line < (down ? grid.width : grid.height); line++)
      for (gint way = -1; way <= 1; way += 2)
        {
          gint length = down ? grid.height : grid.width;

          for (gint i = way > 0 ? 0 : length - 1; i >= 0 && i < length; i += way)
            {
              gint square = down ? i * grid.width + line : line * grid.width + i;

              if (search->labels[square] == sheet)
                break;
              search->background->kinds[square] = FILL_SQUARE_BEYOND;
              search->background->copy->is_inside[square] = FALSE;
            }
        }

  for (guint i = 1; i <= search->n_patches; i++)
    search->patches[i].is_paper = i == sheet;
}

/* A patch that runs off the picture is a backdrop if the user has marked it. */
static void
add_known_surfaces (Search *search)
{
  const FillBackground *background = search->background;
  FillRect              area = background->options.area;

  for (gsize i = 0;
       i < background->options.n_known && background->options.purpose != FILL_FOR_MEASURING; i++)
    {
      FillPoint point = background->options.known[i];
      guint     label = fill_rect_contains (area, point.x, point.y)
                          ? search->labels[background->copy->rows[point.y - area.y] +
                                       background->copy->columns[point.x - area.x]]
                          : 0;

      search->patches[label].is_paper |= label > 0 && search->patches[label].rim > 0;
    }
}

static void
choose_surfaces (Search *search)
{
  Patch *patches = search->patches, *end = patches + search->n_patches + 1, *main = patches,
        *largest = patches;

  for (Patch *patch = patches + 1; patch < end; patch++)
    {
      main = patch->rim > main->rim ? patch : main;
      largest = patch->area > largest->area ? patch : largest;
      patch->is_paper = (patch->sides & (patch->sides - 1)) &&
                        (gfloat) patch->rim >= SURFACE_RIM * (gfloat) search->n_rim;
    }

  main->is_paper = main > patches;
  for (Patch *patch = patches + 1;
       patch < end && search->background->options.purpose == FILL_FOR_CUTTING; patch++)
    patch->is_paper |= patch->rim > 0 && has_tint_of (get_color (patch), get_color (main));
  add_known_surfaces (search);
  if (search->background->options.finds_sheet && largest > patches &&
      is_sheet (search, largest, main))
    keep_to_sheet (search, (guint) (largest - patches));
}

/* Whether @color is @paper in more or less light. */
static gboolean
has_hue_of (FillVector color, FillVector paper, gfloat slack)
{
  gfloat light = fill_vector_sum (color) / MAX (fill_vector_sum (paper), FILL_LEVEL);

  return MIN (fill_vector_reach (color - paper * light), fill_vector_reach (color - paper)) <=
           (fill_is_colorful (paper) ? 2 * slack : slack) ||
         has_tint_of (color, paper);
}

/* Marks the squares of the paper patches as paper, and returns their number. A square that the
 * closing changed by more than grain would explain holds a mark, and is left out. */
static guint
mark_paper (Search *search)
{
  FillBackground *background = search->background;
  gfloat          depth = MAX (CALM_STEP * 1.5f, 3 * search->noise);
  gfloat          slack = background->options.purpose == FILL_FOR_CUTTING ? HUE_SLACK : INFINITY;
  guint           count = 0;

  for (gsize square = 0; square < search->n_squares; square++)
    {
      const Patch *patch = &search->patches[search->labels[square]];

      if (patch->is_paper && background->kinds[square] != FILL_SQUARE_BEYOND &&
          get_closed_depth (search, square) <= depth &&
          has_hue_of (search->closed[square], get_color (patch), slack))
        {
          background->kinds[square] = FILL_SQUARE_PAPER;
          count++;
        }
    }

  return count;
}

/* Takes as paper the patches that are like the paper round them. */
static void
adopt_patches (Search *search)
{
  const FillBackground *background = search->background;
  gfloat                near =
    background->options.purpose == FILL_FOR_INK && search->noise > 0.0f ? NEAR_STAIN : NEAR_PAPER;
  g_autofree FillVector *expected = fill_alloc0 (search->task, search->n_squares, sizeof *expected);

  if (! expected)
    return;

  for (gsize square = 0; square < search->n_squares; square++)
    if (background->kinds[square] == FILL_SQUARE_PAPER)
      expected[square] = (FillVector) { search->closed[square][0], search->closed[square][1],
                                        search->closed[square][2], 1.0f };
  fill_grid_fill_in (search->task, background->grid, expected, 1);

  for (gsize square = 0; square < search->n_squares; square++)
    search->patches[search->labels[square]].error += search->closed[square] - expected[square];
  for (Patch *patch = search->patches + 1; patch <= search->patches + search->n_patches; patch++)
    patch->is_paper |=
      fill_vector_reach (patch->error) <= near * (gfloat) patch->area * (patch->rim ? 1.5f : 1.0f);

  /* A stain may have no calm patch in it, so stains are also looked for square by square. */
  for (gsize square = 0; square < search->n_squares &&
                         background->options.purpose == FILL_FOR_INK && search->noise > 0.0f;
       square++)
    if (background->kinds[square] == FILL_SQUARE_MARK &&
        get_closed_depth (search, square) <= STAIN_GRAIN &&
        fill_vector_reach (search->closed[square] - expected[square]) <= DEEPEST_STAIN)
      background->kinds[square] = FILL_SQUARE_PAPER;
}

/* A shadow darkens the paper with no edge, so the slope changes little from one square to the next.
 */
static gboolean
is_soft (const Search *search, gsize square)
{
  const FillVector *means = search->background->copy->means;
  gfloat            bend = MAX (CALM_STEP * 2, CALM_TIMES * search->noise);
  gsize             sides[4];

  fill_grid_get_sides (search->background->grid, square, sides);

  return get_step (search, means, square, sides) <= SHADOW_STEP &&
         fill_vector_reach (means[sides[0]] + means[sides[1]] - 2.0f * means[square]) <= bend &&
         fill_vector_reach (means[sides[2]] + means[sides[3]] - 2.0f * means[square]) <= bend;
}

/* Finds the shadows by spreading out from the paper. Afterward, @closed holds the color of the
 * paper that each shadow lies on. */
static void
mark_shadows (Search *search)
{
  FillBackground *background = search->background;
  gsize           length = 0, sides[4];

  for (guint square = 0; square < search->n_squares; square++)
    if (background->kinds[square] == FILL_SQUARE_PAPER)
      {
        search->stack[length++] = square;
        search->closed[square] = background->copy->means[square];
      }

  for (gsize i = 0; i < length; i++)
    {
      FillVector paper = search->closed[search->stack[i]];

      fill_grid_get_sides (background->grid, search->stack[i], sides);
      for (const gsize *next = sides; next < sides + 4; next++)
        if (background->kinds[*next] == FILL_SQUARE_MARK && is_soft (search, *next) &&
            fill_vector_sum (background->copy->means[*next] - paper) < 3 * CALM_STEP &&
            has_hue_of (background->copy->means[*next], paper, CALM_STEP + search->noise))
          {
            background->kinds[*next] = FILL_SQUARE_SHADOW;
            search->closed[*next] = paper;
            search->stack[length++] = (guint) *next;
          }
    }
}

void
fill_background_find_paper (FillTask *task, FillBackground *background)
{
  gsize                  n_squares = fill_grid_count (background->grid);
  g_autofree FillVector *closed = fill_alloc0 (task, n_squares, sizeof *closed);
  g_autofree guint8     *at_rim = fill_alloc0 (task, n_squares, 1);
  g_autofree guint      *labels = fill_alloc0 (task, 2 * n_squares, sizeof *labels);
  g_autofree Patch      *patches = fill_alloc0 (task, n_squares / 2 + 2, sizeof *patches);
  Search                 search = { task,
                                    background,
                                    n_squares,
                                    closed,
                                    at_rim,
                                    labels,
                    labels ? labels + n_squares : NULL,
                                    .patches = patches };
  guint                  n_paper;

  if (! closed || ! at_rim || ! labels || ! patches)
    return;

  mark_rim (&search);
  search.noise = find_usual_step (&search, background->copy->means);
  close_marks (&search);
  label_patches (&search);
  choose_surfaces (&search);

  n_paper = mark_paper (&search);
  if (n_paper > 0)
    {
      adopt_patches (&search);
      n_paper = mark_paper (&search);
    }
  if (background->options.shadows != FILL_SHADOWS_KEEP)
    mark_shadows (&search);

  if ((gfloat) n_paper < LEAST_PAPER * (gfloat) search.n_inside)
    background->state = FILL_BACKGROUND_NONE;

  /* With no paper at all, the rim is the best guess. */
  for (gsize square = 0; square < n_squares && n_paper == 0; square++)
    if (at_rim[square] && background->kinds[square] != FILL_SQUARE_BEYOND)
      background->kinds[square] = FILL_SQUARE_PAPER;
}
