/* Holds the contest. All guesses are tried on a copy of the whole picture. If the best one's things
 * are too small to judge there, the leaders meet again on a finer copy. */

#include "objects/contest.h"

#include <stdlib.h>

typedef enum
{
  BACKGROUND,
  DARK,
  DARK_NEARBY,
  LIGHT,
  LIGHT_NEARBY,
  COLOR,
  COLOR_OF_MOST,
  RED,
  YELLOW,
  GREEN,
  BLUE,
  TINT,
  TINT_OF_MOST,
  N_WAYS
} Way;

static const FillWay ways[N_WAYS] = {
  [BACKGROUND] = { .kind = FILL_WAY_BACKGROUND },
  [DARK] = { .kind = FILL_WAY_ALONG, { -0.33f, -0.34f, -0.33f } },
  [DARK_NEARBY] = { .kind = FILL_WAY_ALONG, { -0.33f, -0.34f, -0.33f }, TRUE },
  [LIGHT] = { .kind = FILL_WAY_ALONG, { 0.33f, 0.34f, 0.33f } },
  [LIGHT_NEARBY] = { .kind = FILL_WAY_ALONG, { 0.33f, 0.34f, 0.33f }, TRUE },
  [COLOR] = { .kind = FILL_WAY_COLOR },
  [COLOR_OF_MOST] = { .kind = FILL_WAY_COLOR, .is_local = TRUE },
  [RED] = { .kind = FILL_WAY_ALONG, { 1.0f, -1.0f, 0.0f } },
  [YELLOW] = { .kind = FILL_WAY_ALONG, { 0.5f, 0.5f, -1.0f } },
  [GREEN] = { .kind = FILL_WAY_ALONG, { -1.0f, 1.0f, 0.0f } },
  [BLUE] = { .kind = FILL_WAY_ALONG, { -0.5f, -0.5f, 1.0f } },
  [TINT] = { .kind = FILL_WAY_TINT },
  [TINT_OF_MOST] = { .kind = FILL_WAY_TINT, .is_local = TRUE },
};

/* Where the heights are cut, from low to high. */
typedef enum
{
  ALL_MARKS,     /* all that the background model does not explain, with broken outlines closed */
  GRAIN,         /* just above the ground's grain */
  LOWEST_HALVED, /* each thing at half its own height, down to the faintest */
  LOW_HALVED,
  LOW,
  MIDDLE,
  HIGH
} Level;

/* A guess has an entry for each of its ways and levels. Of entries that agree and are about as
 * good, the first is taken, so the most exact come first. */
static const struct
{
  FillGuess guess;
  Way       way;
  Level     level;
} entries[] = {
  { FILL_GUESS_BACKGROUND, BACKGROUND, LOWEST_HALVED },
  { FILL_GUESS_BACKGROUND, BACKGROUND, LOW_HALVED },
  { FILL_GUESS_BACKGROUND, BACKGROUND, ALL_MARKS },
  { FILL_GUESS_BACKGROUND, BACKGROUND, MIDDLE },
  { FILL_GUESS_DARK, DARK_NEARBY, LOW_HALVED },
  { FILL_GUESS_VERY_DARK, DARK_NEARBY, HIGH },
  { FILL_GUESS_LIGHT, LIGHT_NEARBY, LOWEST_HALVED },
  { FILL_GUESS_VERY_LIGHT, LIGHT_NEARBY, HIGH },
  { FILL_GUESS_RED, RED, LOW_HALVED },
  { FILL_GUESS_YELLOW, YELLOW, LOW_HALVED },
  { FILL_GUESS_GREEN, GREEN, LOW_HALVED },
  { FILL_GUESS_BLUE, BLUE, LOW_HALVED },
  { FILL_GUESS_TINT, TINT_OF_MOST, LOW_HALVED },
  { FILL_GUESS_TINT, TINT_OF_MOST, LOW },
  { FILL_GUESS_TINT, TINT, MIDDLE },
  { FILL_GUESS_COLOR, COLOR_OF_MOST, LOWEST_HALVED },
  { FILL_GUESS_DARK, DARK, MIDDLE },
  { FILL_GUESS_DARK, DARK, LOW },
  { FILL_GUESS_LIGHT, LIGHT, MIDDLE },
  { FILL_GUESS_LIGHT, LIGHT, LOW },
  { FILL_GUESS_COLOR, COLOR, LOW },
  { FILL_GUESS_FAINT, COLOR, GRAIN },
};

#define N_ENTRIES ((gint) G_N_ELEMENTS (entries))

typedef struct
{
  gint       entry;
  gboolean   splits;
  gdouble    merit, width; /* the width is in pixels */
  guint      count;
  FillList   runs;
  gdouble    area, fit, quality;
  FillVector colors; /* summed */
} Result;

typedef struct
{
  Result results[N_ENTRIES]; /* the best first */
  gint   length;
} Round;

typedef struct
{
  FillTask                 *task;
  const FillBackground     *background;
  const FillContestOptions *options;
  FillWay                   ways[N_WAYS];
} Contest;

static FillCut
get_cut (const Contest *contest, const FillHeights *heights, gint entry, gboolean splits)
{
  const FillBackground *background = contest->background;
  FillPurpose           purpose = background->options.purpose;
  FillRect              area = background->options.area;
  Level                 level = entries[entry].level;
  gint                  ground = heights->ground, low = (ground + heights->middle) / 2;
  gint                  marks = FILL_HEIGHT_ZERO + (gint) ((purpose == FILL_FOR_CUTTING ||
                                               (level == ALL_MARKS && purpose != FILL_FOR_INK)
                                                              ? background->level
                                                              : background->strong) *
                                          255 * FILL_HEIGHT_LEVEL);
  const gint            levels[] = { purpose == FILL_FOR_INK ? marks : MIN (marks, low),
                          ground + MAX (GRAINS * heights->grain, FAINT_LEVEL * FILL_HEIGHT_LEVEL),
                          entries[entry].way == BACKGROUND
                            ? marks
                            : CLAMP (ground + GRAINS * heights->grain, (ground + low) / 2,
                                     heights->middle),
                          low,
                          low,
                          heights->middle,
                          (heights->middle + heights->top) / 2 };

  return (
    FillCut) { purpose,
               levels[level],
               level == ALL_MARKS && purpose != FILL_FOR_INK
                 ? MIN (MAX (MAX (area.width, area.height) / 50, 10) / heights->squares.scale + 1,
                        FILL_MAX_GAP)
                 : 0,
               level == LOWEST_HALVED || level == LOW_HALVED,
               splits,
               contest->options->opens_frames && purpose == FILL_FOR_MEASURING,
               FALSE };
}

static gint
best_first (gconstpointer left, gconstpointer right)
{
  const Result *a = left, *b = right;

  return a->merit != b->merit ? (a->merit < b->merit) - (a->merit > b->merit) : a->entry - b->entry;
}

/* Tries an entry whole and split, as far as the options allow, and returns the better. */
static Result
try_entry (const Contest *contest, const FillHeights *heights, const gfloat *edges, gint entry)
{
  gboolean counts = contest->background->options.purpose == FILL_FOR_MEASURING;
  Result   best = { .entry = entry };

  for (gint splits = 0; splits <= (counts && entries[entry].level != ALL_MARKS) &&
                        heights->top - heights->ground >= FAINT_LEVEL * FILL_HEIGHT_LEVEL;
       splits++)
    {
      g_auto (FillThings) things =
        fill_things_new (contest->task, heights, get_cut (contest, heights, entry, splits));
      FillScore score = fill_judge (&things, edges, contest->background->options.purpose);
      gdouble   merit = score.merit * (splits ? SPLIT_BIAS : 1.0);

      if (merit > best.merit)
        {
          FillList beaten = best.runs;

          best =
            (Result) { entry,         splits,      merit, things.width * heights->squares.scale,
                       things.count,  things.runs, 0.0,   score.fit,
                       score.quality, { 0 } };
          things.runs = beaten;
        }
    }

  return best;
}

static void
sum_squares (Result *result, const FillCopy *copy)
{
  FILL_FOREACH_RUN (&result->runs, run)
  FILL_FOREACH_SQUARE (copy->squares.grid, run, square)
    {
      result->colors += copy->means[square];
      result->area++;
    }
}

/* @players has a bit for each entry that takes part. */
static Round
hold_round (Contest *contest, const FillCopy *copy, guint players)
{
  g_autofree gfloat *edges =
    fill_judge_find_edges (contest->task, copy, contest->background->options.purpose);
  FillHeights heights = { 0 };
  Round       round = { .length = 0 };

  for (gint i = 0, way = -1; i < N_ENTRIES && ! contest->task->error; i++)
    if (players >> i & 1)
      {
        if (way != (gint) entries[i].way)
          {
            way = (gint) entries[i].way;
            g_free (heights.values);
            heights = fill_heights_new (contest->task, &contest->ways[way], &copy->squares, copy);
          }
        round.results[round.length] = try_entry (contest, &heights, edges, i);
        sum_squares (&round.results[round.length++], copy);
      }
  g_free (heights.values);
  qsort (round.results, (gsize) round.length, sizeof (Result), best_first);

  return round;
}

/* The number of squares that both results cover. */
static gdouble
count_shared (const Result *a, const Result *b)
{
  gint64 shared = 0;

  for (gsize i = 0, k = 0; i < a->runs.length && k < b->runs.length;)
    {
      FillRun one = fill_list_at (&a->runs, FillRun, i),
              other = fill_list_at (&b->runs, FillRun, k);

      shared += one.y == other.y ? MAX (MIN (one.x1, other.x1) - MAX (one.x0, other.x0), 0) : 0;
      *(one.y < other.y || (one.y == other.y && one.x1 < other.x1) ? &i : &k) += 1;
    }

  return (gdouble) shared;
}

static gboolean
have_same_count (const Result *a, const Result *b)
{
  return MIN (a->count, b->count) >= SAME_COUNT * MAX (a->count, b->count);
}

static gboolean
agree (const Result *a, const Result *b, gboolean counts)
{
  gdouble shared = count_shared (a, b);

  return shared >= SAME_COVER * (a->area + b->area - shared) &&
         (! counts || have_same_count (a, b));
}

/* Whether @whole has the things of @part, and more round each. */
static gboolean
holds (const Result *whole, const Result *part, gdouble times)
{
  return MIN (whole->count, part->count) >= 0.9 * MAX (whole->count, part->count) &&
         whole->area > times * part->area && count_shared (whole, part) > 0.9 * part->area;
}

/* Whether @color is the @ground in less light. */
static gboolean
is_shade (FillVector color, FillVector ground)
{
  gfloat light = fill_vector_sum (color) / MAX (fill_vector_sum (ground), FILL_LEVEL);

  return light < 1.0f && fill_vector_reach (color - ground * light) < LEAST_LEVEL;
}

/* Whether all that @whole adds to things of another hue is their shadows. */
static gboolean
adds_shadows (const Result *whole, const Result *part, FillVector ground)
{
  return holds (whole, part, 1.1) && ! is_shade (part->colors / (gfloat) part->area, ground) &&
         is_shade ((whole->colors - part->colors) / (gfloat) (whole->area - part->area), ground);
}

/* The half of a capsule or the middle of a coin is as plain as the whole, and often sharper. But a
 * thing with its shadow is no whole. */
static gboolean
is_truer (const Result *other, const Result *best, FillVector ground)
{
  return other->fit > WHOLE_FIT * best->fit &&
         ((other->merit > WHOLE_MERIT * best->merit && holds (other, best, WHOLE_TIMES) &&
           ! adds_shadows (other, best, ground)) ||
          (other->merit > UNSHADED_MERIT * best->merit && adds_shadows (best, other, ground)));
}

static void
move_to_front (Round *round, Result *result)
{
  Result moved = *result;

  memmove (round->results + 1, round->results, (gsize) (result - round->results) * sizeof moved);
  round->results[0] = moved;
}

/* Whether the background model's cut-out stands against the @best. It alone sees every pixel, and
 * erasing is the costly mistake. So it yields to a guess that keeps more as soon as that is better,
 * and to one that erases more only if that is far better and the backdrop is not flat. */
static gboolean
stands (const Contest *contest, const Result *model, const Result *best)
{
  if (contest->options->has_strokes || agree (model, best, FALSE))
    return TRUE;

  return best->area > model->area && count_shared (model, best) >= SAME_COVER * model->area
           ? model->merit > AS_GOOD * best->merit
           : model->merit > AS_GOOD_CUT * best->merit || contest->background->is_flat;
}

/* Whether @other is about as good as the @best, covers the same, and misses no things. */
static gboolean
can_replace (const Result *other, const Result *best)
{
  return other->merit > AS_GOOD * best->merit && other->count >= SAME_COUNT * best->count &&
         count_shared (other, best) > SAME_COVER * MAX (best->area, other->area);
}

/* A whole wins over its part, and a thing over itself with its shadow. Then the first entry that
 * can replace the leader does so. */
static void
settle_close_calls (Round *round, const Contest *contest)
{
  gboolean   counts = contest->background->options.purpose == FILL_FOR_MEASURING;
  FillVector ground = contest->ways[COLOR_OF_MOST].color;
  Result    *best = round->results, *first = best;

  for (Result *other = best + 1; other < best + round->length && first == best && counts; other++)
    first = is_truer (other, best, ground) ? other : best;
  move_to_front (round, first);

  first = best;
  for (Result *other = best + 1; other < best + round->length; other++)
    if (counts ? other->entry < first->entry && can_replace (other, best) &&
                   ! adds_shadows (other, best, ground)
               : entries[other->entry].level == ALL_MARKS && stands (contest, other, best))
      first = other;
  move_to_front (round, first);
}

/* Whether @other, which does not agree with the @winner, is cause for doubt. */
static gboolean
is_rival (const Result *other, const Result *winner, gboolean counts)
{
  return winner->quality < CLEAR_QUALITY ||
         (other->merit > RIVAL_SHARE * winner->merit &&
          (! counts ||
           MIN (other->count, winner->count) < RIVAL_COUNT * MAX (other->count, winner->count)));
}

/* Adds the guesses whose best result differs from those of all that are listed. */
static void
list_guesses (const Round *round, gboolean counts, gboolean is_last, FillGuesses *guesses)
{
  const Result *shown[FILL_N_SHOWN] = { NULL };
  guint         seen = 0;

  for (const Result *result = round->results;
       result < round->results + round->length && result->merit > 0.0; result++)
    {
      FillGuess guess = entries[result->entry].guess;
      gboolean  is_new = ! (seen >> guess & 1);
      gint      i = 0;

      seen |= 1u << guess;
      for (; i < FILL_N_SHOWN && guesses->best[i] && guesses->best[i] != guess && is_new; i++)
        is_new = ! shown[i] || ! agree (shown[i], result, counts);
      if (! is_new || i == FILL_N_SHOWN)
        continue;

      shown[i] = result;
      guesses->best[i] = guess;
      if (is_last && i > 0 && ! guesses->rival && is_rival (result, round->results, counts))
        guesses->rival = guess;
    }
}

static gint
choose_scale (const Result *result, gint most)
{
  return result->merit > 0.0 ? CLAMP ((gint) (result->width / FINE_WIDTH), 1, most) : most;
}

/* The middle of @area, with at most @side pixels each way. */
static FillRect
crop (FillRect area, gint side)
{
  gint x = MAX (area.width - side, 0) / 2, y = MAX (area.height - side, 0) / 2;

  return (FillRect) { area.x + x, area.y + y, area.width - 2 * x, area.height - 2 * y };
}

static void
run_winner (const Contest *contest, const Result *winner, const FillCopy *copy, gint scale,
            FillContest *found)
{
  const FillContestOptions *options = contest->options;
  const FillWay            *way = &contest->ways[entries[winner->entry].way];
  FillRect                  area = contest->background->options.area;
  gboolean                  splits = options->must_split || (options->may_split && winner->splits);
  FillSquares               squares =
    fill_squares_new (area, options->keeps_dust && ! splits ? 1 : scale, copy->squares.turn);
  FillHeights heights =
    fill_heights_new (contest->task, way, &squares,
                      memcmp (&squares, &copy->squares, sizeof squares) == 0 ? copy : NULL);
  FillCut cut = get_cut (contest, &heights, winner->entry, splits);
  g_auto (FillThings) things = { 0 };

  cut.level = MIN (heights.ground + (gint) ((cut.level - heights.ground) * options->level_times),
                   MAX (cut.level, (heights.middle + 3 * heights.top) / 4));
  cut.keeps_dust = options->keeps_dust;
  things = fill_things_new (contest->task, &heights, cut);
  found->is_clear = winner->quality > CLEAR_QUALITY;
  found->objects = fill_things_enlarge (&things, &heights, way, cut.level, &found->parts);
  if (! splits)
    fill_list_clear (&found->parts);
  g_free (heights.values);
}

FillContest
fill_hold_contest (FillTask *task, const FillBackground *background,
                   const FillContestOptions *options)
{
  const FillBackgroundOptions *picture = &background->options;
  gboolean                     counts = picture->purpose == FILL_FOR_MEASURING;
  gint                         scale = background->copy->squares.scale, fine;
  g_autoptr (FillCopy) finer = NULL;
  const FillCopy *copy = background->copy;
  Contest         contest = { task, background, options, .ways = { { 0 } } };
  FillContest     found = { { .used = FILL_GUESS_BACKGROUND }, .parts = FILL_LIST (task, FillRun) };
  Round           rounds[2] = { { .length = 0 }, { .length = 0 } };
  const Result   *winner = NULL;
  guint           players = 0;

  for (gint i = 0; i < N_WAYS && ! task->error; i++)
    {
      contest.ways[i] = ways[i];
      fill_way_prepare (task, &contest.ways[i], copy, background);
    }
  for (gint i = 0; i < N_ENTRIES; i++)
    players |= (guint) (counts || entries[i].way != BACKGROUND || entries[i].level == ALL_MARKS)
               << i;

  rounds[1] = hold_round (&contest, copy, players);
  settle_close_calls (&rounds[1], &contest);
  fine = choose_scale (rounds[1].results, scale);
  if (fine != scale && counts)
    finer = fill_copy_new (task, background->pixels, crop (picture->area, FINAL_SIDE * fine),
                           picture->inside, fine);
  if (finer)
    {
      players = 0;
      for (gint i = 0; i < MIN (N_FINALISTS, rounds[1].length); i++)
        players |= 1u << rounds[1].results[i].entry;
      rounds[0] = hold_round (&contest, finer, players);
      settle_close_calls (&rounds[0], &contest);
    }

  for (gint r = 0; r < 2; r++)
    {
      list_guesses (&rounds[r], counts, ! winner && picture->purpose != FILL_FOR_INK,
                    &found.guesses);
      for (const Result *result = rounds[r].results;
           result < rounds[r].results + rounds[r].length && ! winner; result++)
        if (options->guess ? entries[result->entry].guess == options->guess
                           : result == rounds[r].results && (result->merit > 0.0))
          {
            winner = result;
            fine = r == 0 ? fine : choose_scale (result, scale);
          }
    }

  if (winner)
    found.guesses.used = entries[winner->entry].guess;
  if (options->guess)
    found.guesses.rival = FILL_GUESS_AUTO;
  if (winner && entries[winner->entry].level != ALL_MARKS && ! task->error)
    run_winner (&contest, winner,
                finer && finer->squares.across.length + finer->squares.down.length ==
                           picture->area.width + picture->area.height
                  ? finer
                  : copy,
                fine, &found);

  for (gint i = 0; i < 2 * N_ENTRIES; i++)
    fill_list_clear (&rounds[i % 2].results[i / 2].runs);
  for (gint i = 0; i < N_WAYS; i++)
    g_free (contest.ways[i].ground);

  return found;
}
