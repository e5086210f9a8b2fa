/* Lays a smooth surface through the paper.
 *
 * The paper is the calm piece of the grid that holds most of the rim, and any other calm piece that
 * has the color which that one leads us to expect there. An object, however large and flat, has a
 * step round it and another color. Under the objects the surface is a quadric, bent to meet the
 * paper around them by pulling and pushing through a pyramid (Gortler and others, 1996).
 */

#include "background/background.h"

/* Neighboring cells of paper differ by less than this, or than a few times the usual step. */
#define CALM_STEP  (3.5f * FILL_LEVEL)
#define CALM_TIMES 2.5f
/* Another piece is paper if it is this near to what is expected, and a little more at the rim. */
#define NEAR_PAPER     (9 * FILL_LEVEL)
#define NEAR_RIM_PAPER (16 * FILL_LEVEL)
/* A shadow only darkens. What changes the paper's hue by more than this is a mark that fades out.
 */
#define HUE_SLACK (10 * FILL_LEVEL)
/* Paper of which this share is one color is taken to be all of it. */
#define FLAT_SHARE 0.7f
/* The paper is averaged over about this many cells, so that faint marks do not print through. */
#define FINEST_LEVEL 2
/* With less paper than these shares of the picture and of its rim, there is no background. */
#define LEAST_PAPER 0.06f
#define LEAST_RIM   0.25f
#define N_TERMS     6
#define MAX_LEVELS  12

typedef struct
{
  guint      area, rim;
  FillVector error; /* summed */
  gboolean   is_paper;
} Piece;

typedef struct
{
  FillBackground *background;
  gsize           n_cells;
  guint          *labels; /* 0 for a cell that is not calm */
  Piece          *pieces;
  guint           n_pieces;
  guint           n_rim;
  FillVector     *pyramid; /* residuals, with their weight as alpha */
} Paper;

/* The band that counts as the rim is wide enough to see past a scanner's black border. */
static gboolean
is_at_rim (const FillBackground *background, gint x, gint y)
{
  gint band = 1 + MIN (background->width, background->height) / 40;

  return MIN (x, y) < band || x >= background->width - band || y >= background->height - band;
}

static gfloat
steepest_step (const FillBackground *background, gint x, gint y)
{
  const FillVector *at = &background->means[y * background->width + x];
  gfloat            step = (*at)[3] < 0.99f ? 1.0f : 0.0f;

  for (gint side = -1; side <= 1; side += 2)
    {
      if ((guint) (x + side) < (guint) background->width)
        step = fmaxf (step, fill_vector_reach (at[side] - *at));
      if ((guint) (y + side) < (guint) background->height)
        step = fmaxf (step, fill_vector_reach (at[(gssize) side * background->width] - *at));
    }

  return step;
}

static void
mark_calm (Paper *paper)
{
  const FillBackground *background = paper->background;
  guint                 histogram[64] = { 0 };
  gint                  usual = 0;
  gfloat                limit;

  /* In quarter levels, along the rim. */
  for (gint y = 0; y < background->height; y++)
    for (gint x = 0; x < background->width; x++)
      if (is_at_rim (background, x, y))
        {
          histogram[(gint) fminf (steepest_step (background, x, y) * 4 / FILL_LEVEL, 63.0f)]++;
          paper->n_rim++;
        }

  for (guint seen = histogram[0]; 3 * seen < paper->n_rim; seen += histogram[usual])
    usual++;
  limit = CLAMP (CALM_TIMES * (gfloat) usual * FILL_LEVEL / 4, CALM_STEP, 3 * CALM_STEP);

  for (gint y = 0; y < background->height; y++)
    for (gint x = 0; x < background->width; x++)
      paper->labels[y * background->width + x] =
        steepest_step (background, x, y) <= limit ? G_MAXUINT : 0;
}

/* Returns the piece that has most of the rim, or 0. */
static guint
label_pieces (Paper *paper, guint *stack)
{
  gint  width = paper->background->width, height = paper->background->height;
  guint best = 0;

  for (guint first = 0; first < paper->n_cells; first++)
    if (paper->labels[first] == G_MAXUINT)
      {
        Piece *piece = &paper->pieces[paper->labels[first] = ++paper->n_pieces];
        gsize  n_stacked = 0;

        for (stack[n_stacked++] = first; n_stacked > 0; piece->area++)
          {
            gint       cell = (gint) stack[--n_stacked], x = cell % width, y = cell / width;
            const gint next[] = { cell - (x > 0), cell + (x + 1 < width),
                                  y > 0 ? cell - width : cell,
                                  y + 1 < height ? cell + width : cell };

            piece->rim += (guint) is_at_rim (paper->background, x, y);
            for (gint i = 0; i < 4; i++)
              if (paper->labels[next[i]] == G_MAXUINT)
                paper->labels[stack[n_stacked++] = (guint) next[i]] = paper->n_pieces;
          }

        best = piece->rim > paper->pieces[best].rim ? paper->n_pieces : best;
      }

  return best;
}

static gboolean
is_paper (const Paper *paper, gsize cell)
{
  return paper->pieces[paper->labels[cell]].is_paper;
}

/* Makes the surface the median color of the paper, or of the rim if there is none. Returns the
 * share of those cells that have that color. */
static gfloat
lay_flat (const Paper *paper, gboolean has_paper)
{
  FillBackground *background = paper->background;
  guint           histogram[3][256] = { 0 };
  guint           n_cells = 0, n_same = 0;
  FillVector      median = { 0.0f, 0.0f, 0.0f, 1.0f };

  for (gint pass = 0; pass < 2; pass++)
    {
      for (gsize i = 0; i < paper->n_cells; i++)
        if (has_paper
              ? is_paper (paper, i)
              : is_at_rim (background, (gint) i % background->width, (gint) i / background->width))
          {
            FillVector color = background->samples[i];

            for (gint channel = 0; channel < 3 && pass == 0; channel++)
              histogram[channel][(gint) (CLAMP (color[channel], 0.0f, 1.0f) * 255.0f + 0.5f)]++;
            n_cells += pass == 0;
            n_same += pass == 1 && fill_vector_reach (color - median) < 1.5f * FILL_LEVEL;
          }

      for (gint channel = 0; channel < 3 && pass == 0; channel++)
        for (guint level = 0, seen = 0; 2 * seen < n_cells; seen += histogram[channel][level++])
          median[channel] = (gfloat) level * FILL_LEVEL;
    }

  for (gsize i = 0; i < paper->n_cells; i++)
    background->surface[i] = median;

  return (gfloat) n_same / (gfloat) MAX (n_cells, 1);
}

static void
get_terms (const FillBackground *background, gsize cell, gfloat *terms)
{
  gint   column = (gint) cell % background->width, row = (gint) cell / background->width;
  gfloat x = 2.0f * (gfloat) column / (gfloat) background->width - 1.0f;
  gfloat y = 2.0f * (gfloat) row / (gfloat) background->height - 1.0f;

  memcpy (terms, (gfloat[N_TERMS]) { 1.0f, x, y, x * x, x * y, y * y }, N_TERMS * sizeof *terms);
}

/* Least squares. A small price on each term keeps it level where the paper says nothing. */
static void
lay_quadric (const Paper *paper)
{
  static const gdouble prices[N_TERMS] = { 1e-9, 1e-4, 1e-4, 3e-3, 3e-3, 3e-3 };
  FillBackground      *background = paper->background;
  gdouble              sums[N_TERMS][N_TERMS + 3] = { 0 };
  FillVector           weights[N_TERMS];
  gfloat               terms[N_TERMS];

  for (gsize cell = 0; cell < paper->n_cells; cell += 1 + paper->n_cells / 20000)
    if (is_paper (paper, cell))
      {
        get_terms (background, cell, terms);
        for (gint i = 0; i < N_TERMS; i++)
          for (gint j = 0; j < N_TERMS + 3; j++)
            sums[i][j] +=
              (gdouble) (terms[i] *
                         (j < N_TERMS ? terms[j] : background->means[cell][j - N_TERMS]));
      }

  for (gint i = N_TERMS - 1; i >= 0; i--)
    sums[i][i] += prices[i] * (sums[0][0] + 1.0);

  for (gint i = 0; i < N_TERMS; i++)
    for (gint row = 0; row < N_TERMS; row++)
      for (gint j = N_TERMS + 2; j >= i && row != i; j--)
        sums[row][j] -= sums[i][j] * sums[row][i] / sums[i][i];

  for (gint i = 0; i < N_TERMS; i++)
    weights[i] = (FillVector) { (gfloat) sums[i][N_TERMS], (gfloat) sums[i][N_TERMS + 1],
                                (gfloat) sums[i][N_TERMS + 2], 0.0f } /
                 (gfloat) sums[i][i];

  for (gsize cell = 0; cell < paper->n_cells; cell++)
    {
      get_terms (background, cell, terms);
      background->surface[cell] = (FillVector) { 0.0f, 0.0f, 0.0f, 1.0f };
      for (gint i = 0; i < N_TERMS; i++)
        background->surface[cell] += weights[i] * terms[i];
    }
}

/* With a weight of 1, or of 0 if the cell is not to be trusted as paper. */
static FillVector
get_residual (const Paper *paper, gsize cell)
{
  FillVector expected = paper->background->surface[cell];
  FillVector residual = paper->background->means[cell] - expected;
  gfloat     brightness = expected[0] + expected[1] + expected[2];
  gfloat     gain = (residual[0] + residual[1] + residual[2]) / MAX (brightness, FILL_LEVEL);

  if (! is_paper (paper, cell) || fill_vector_reach (residual - expected * gain) > HUE_SLACK)
    return (FillVector) { 0 };

  return (FillVector) { residual[0], residual[1], residual[2], 1.0f };
}

/* The coarser level, at a cell of the finer one. */
static FillVector
enlarge (const FillVector *level, FillPoint size, gint x, gint y)
{
  gint near_x = x / 2, far_x = CLAMP (near_x + x % 2 * 2 - 1, 0, size.x - 1);
  gint near_y = y / 2, far_y = CLAMP (near_y + y % 2 * 2 - 1, 0, size.y - 1);

  return (level[near_y * size.x + near_x] * 9.0f +
          (level[near_y * size.x + far_x] + level[far_y * size.x + near_x]) * 3.0f +
          level[far_y * size.x + far_x]) /
         16.0f;
}

static void
bend_to_paper (const Paper *paper)
{
  FillBackground *background = paper->background;
  FillVector     *levels[MAX_LEVELS] = { paper->pyramid };
  FillPoint       sizes[MAX_LEVELS] = { { background->width, background->height } };
  gint            top = 0;

  for (gsize cell = 0; cell < paper->n_cells; cell++)
    levels[0][cell] = get_residual (paper, cell);

  for (; sizes[top].x * sizes[top].y > 1; top++)
    {
      levels[top + 1] = levels[top] + (gsize) sizes[top].x * (gsize) sizes[top].y;
      sizes[top + 1] = (FillPoint) { (sizes[top].x + 1) / 2, (sizes[top].y + 1) / 2 };
      memset (levels[top + 1], 0,
              (gsize) sizes[top + 1].x * (gsize) sizes[top + 1].y * sizeof (FillVector));

      for (gint y = 0; y < sizes[top].y; y++)
        for (gint x = 0; x < sizes[top].x; x++)
          levels[top + 1][y / 2 * sizes[top + 1].x + x / 2] += levels[top][y * sizes[top].x + x];
    }

  /* A cell of a level is trusted once a quarter of it is paper. */
  for (gint level = top; level >= 0; level--)
    for (gint y = 0; y < sizes[level].y; y++)
      for (gint x = 0; x < sizes[level].x; x++)
        {
          FillVector *own = &levels[level][y * sizes[level].x + x];
          FillVector  around =
            level < top ? enlarge (levels[level + 1], sizes[level + 1], x, y) : (FillVector) { 0 };
          gfloat trust =
            level < FINEST_LEVEL ? 0.0f : MIN (4.0f * (*own)[3] / (gfloat) (1 << 2 * level), 1.0f);

          *own = around * (1.0f - trust) + *own * (trust / MAX ((*own)[3], 1.0f));
        }

  for (gsize cell = 0; cell < paper->n_cells; cell++)
    {
      background->surface[cell] += levels[0][cell];
      background->surface[cell][3] = 1.0f;
    }
}

/* Takes as paper the pieces that the surface explains. Returns how many there were. */
static guint
adopt_pieces (const Paper *paper)
{
  guint n_adopted = 0;

  for (guint i = 0; i <= paper->n_pieces; i++)
    paper->pieces[i].error = (FillVector) { 0 };
  for (gsize cell = 0; cell < paper->n_cells; cell++)
    paper->pieces[paper->labels[cell]].error +=
      paper->background->means[cell] - paper->background->surface[cell];

  for (Piece *piece = paper->pieces + 1; piece <= paper->pieces + paper->n_pieces; piece++)
    if (! piece->is_paper && fill_vector_reach (piece->error) <=
                               (piece->rim ? NEAR_RIM_PAPER : NEAR_PAPER) * (gfloat) piece->area)
      {
        piece->is_paper = TRUE;
        n_adopted++;
      }

  return n_adopted;
}

static gboolean
has_enough_paper (const Paper *paper)
{
  guint area = 0, rim = 0;

  for (guint i = 1; i <= paper->n_pieces; i++)
    if (paper->pieces[i].is_paper)
      {
        area += paper->pieces[i].area;
        rim += paper->pieces[i].rim;
      }

  return (gfloat) area >= LEAST_PAPER * (gfloat) paper->n_cells &&
         (gfloat) rim >= LEAST_RIM * (gfloat) paper->n_rim;
}

void
fill_background_find_surface (FillTask *task, FillBackground *background)
{
  gsize                  n_cells = fill_background_count_cells (background);
  g_autofree guint      *labels = fill_alloc0 (task, 2 * n_cells, sizeof *labels);
  g_autofree Piece      *pieces = fill_alloc0 (task, n_cells / 2 + 2, sizeof *pieces);
  g_autofree FillVector *pyramid = fill_alloc0 (task, 2 * n_cells + MAX_LEVELS, sizeof *pyramid);
  Paper                  paper = { background, n_cells, labels, pieces, 0, 0, pyramid };
  guint                  main;

  if (! labels || ! pieces || ! pyramid)
    return;

  mark_calm (&paper);
  main = label_pieces (&paper, labels + n_cells);
  pieces[main].is_paper = main > 0;
  background->is_flat = lay_flat (&paper, main > 0) >= FLAT_SHARE || main == 0;

  /* Ruled paper is taken a square or two at a time. */
  for (gint round = 0; round < 8; round++)
    {
      if (! background->is_flat)
        {
          lay_quadric (&paper);
          bend_to_paper (&paper);
        }
      if (adopt_pieces (&paper) == 0 || background->is_flat)
        break;
    }

  if (! has_enough_paper (&paper))
    background->state = FILL_BACKGROUND_NONE;
}
