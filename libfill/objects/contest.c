/* Holds the contest. All guesses are tried on a copy of the whole picture. If the best one's things
 * are too small to count there, the leaders meet again on a finer copy. */

#include <stdlib.h>

#include "objects/contest.h"

#define N_FINALISTS 6                       /* entries meet again */
#define FINAL_SIDE  1024                    /* on at most this many squares a side */
#define FAINTEST    (3 * FILL_HEIGHT_LEVEL) /* anything less is rounding */

/* Where the heights are cut, from low to high. */
typedef enum
{
  ALL_MARKS, /* all that the background model does not explain, with broken outlines closed */
  GRAIN,
  LOWEST_HALVED, /* each thing then ends at half its own height */
  LOW_HALVED,
  LOW,
  MIDDLE,
  HIGH
} Level;

typedef struct
{
  FillGuess guess;
  gboolean  is_local;
  Level     level;
} Entry;

/* Of entries that agree and are about as good, the first is taken, so the most exact come first. */
/* clang-format off */
static const Entry entries[] = {
  { FILL_GUESS_BACKGROUND, FALSE, LOWEST_HALVED }, { FILL_GUESS_BACKGROUND, FALSE, LOW_HALVED },
  { FILL_GUESS_BACKGROUND, FALSE, ALL_MARKS },     { FILL_GUESS_BACKGROUND, FALSE, MIDDLE },
  { FILL_GUESS_DARK, TRUE, LOW_HALVED },           { FILL_GUESS_VERY_DARK, TRUE, HIGH },
  { FILL_GUESS_LIGHT, TRUE, LOWEST_HALVED },       { FILL_GUESS_VERY_LIGHT, TRUE, HIGH },
  { FILL_GUESS_RED, FALSE, LOW_HALVED },           { FILL_GUESS_YELLOW, FALSE, LOW_HALVED },
  { FILL_GUESS_GREEN, FALSE, LOW_HALVED },         { FILL_GUESS_BLUE, FALSE, LOW_HALVED },
  { FILL_GUESS_TINT, TRUE, LOW_HALVED },           { FILL_GUESS_TINT, TRUE, LOW },
  { FILL_GUESS_TINT, FALSE, MIDDLE },              { FILL_GUESS_COLOR, TRUE, LOWEST_HALVED },
  { FILL_GUESS_DARK, FALSE, MIDDLE },              { FILL_GUESS_DARK, FALSE, LOW },
  { FILL_GUESS_LIGHT, FALSE, MIDDLE },             { FILL_GUESS_LIGHT, FALSE, LOW },
  { FILL_GUESS_COLOR, FALSE, LOW },                { FILL_GUESS_FAINT, FALSE, GRAIN },
};
/* clang-format on */

typedef struct
{
  const Entry *entry;
  gboolean     splits;
  FillScore    score;
  gdouble      count, width, area; /* the width is in pixels, and the area in squares */
  FillList     runs;
  FillVector   colors; /* summed */
} Result;

typedef struct
{
  FillTask             *task;
  const FillBackground *model;
  FillContestOptions    options;
  FillPurpose           purpose;
  gboolean              counts;
} Contest;

static FillCut
get_cut (const Contest *contest, const FillHeights *heights, const Entry *entry, gboolean splits)
{
  gint       ground = heights->ground, low = (ground + heights->middle) / 2;
  gint       grain = ground + (gint) (GRAIN_TIMES * (gfloat) heights->grain);
  gint       lowest = entry == entries ? fill_to_height ((gfloat) MOSTLY * LEAST_LEVEL)
                                       : CLAMP (grain, (ground + low) / 2, heights->middle);
  gint       marks = contest->purpose == FILL_FOR_INK ? fill_to_height (contest->model->strong)
                                                      : MIN (fill_to_height (contest->model->level), low);
  gint       faint = MAX (grain, ground + FAINTEST), middle = heights->middle;
  const gint levels[] = { marks, faint, lowest, low, low, middle, (middle + heights->top) / 2 };

  return (FillCut) { contest->purpose,
                     .level = levels[entry->level],
                     .splits = splits,
                     .closes_gaps = entry->level == ALL_MARKS,
                     .halves = entry->level == LOWEST_HALVED || entry->level == LOW_HALVED,
                     .opens_frames = contest->options.opens_frames && contest->counts };
}

/* Tries an entry whole and split, and keeps the better in @result. One that is never split gets
 * half the bias. */
static void
try_entry (const Contest *contest, const FillCopy *copy, const FillHeights *heights,
           const gfloat *edges, Result *result)
{
  gboolean may_split = contest->counts && result->entry->level != ALL_MARKS;

  for (gint splits = 0; splits <= may_split && heights->top >= heights->ground + FAINTEST; splits++)
    {
      g_auto (FillThings) things =
        fill_things_new (contest->task, heights, get_cut (contest, heights, result->entry, splits));
      FillScore score = fill_judge (&things, edges, contest->purpose);
      FillList  beaten = result->runs;

      score.merit *= pow (SPLIT_BIAS, may_split ? splits : contest->counts / 2.0);
      if (score.merit <= result->score.merit)
        continue;
      *result = (Result) { result->entry, splits, score, things.count, .runs = things.all.runs };
      result->width = things.width * copy->squares.scale;
      things.all.runs = beaten;
    }

  FILL_FOREACH_SQUARE (copy->grid, &result->runs, run, square)
    {
      result->colors += copy->means[square];
      result->area++;
    }
}

/* The share of @a that @b covers. */
static gdouble
get_cover (const Result *a, const Result *b)
{
  gint64 shared = 0;

  for (gsize i = 0, k = 0; i < a->runs.length && k < b->runs.length;)
    {
      FillRun p = fill_list_at (&a->runs, FillRun, i), q = fill_list_at (&b->runs, FillRun, k);

      shared += p.y == q.y ? MAX (MIN (p.x1, q.x1) - MAX (p.x0, q.x0), 0) : 0;
      *(p.y < q.y || (p.y == q.y && p.x1 < q.x1) ? &i : &k) += 1;
    }

  return (gdouble) shared / MAX (a->area, 1.0);
}

#define COVER_ALIKE(a, b) (get_cover (a, b) > MOSTLY && get_cover (b, a) > MOSTLY)
#define COUNT_ALIKE(a, b, share)                                                                   \
  (MIN ((a)->count, (b)->count) >= (share) * MAX ((a)->count, (b)->count))
/* Whether @whole has the things of @part, which have at most @share of its area. */
#define HOLDS(whole, part, share)                                                                  \
  (COUNT_ALIKE (whole, part, NEARLY) && (part)->area < (share) * (whole)->area &&                  \
   get_cover (part, whole) > NEARLY)

/* Whether all that @whole adds to things of another hue is their shadows. */
static gboolean
adds_shadows (const Result *whole, const Result *part, FillVector ground)
{
  FillVector added = (whole->colors - part->colors) / (gfloat) MAX (whole->area - part->area, 1);

  return HOLDS (whole, part, NEARLY) && fill_is_shade (added, ground, LEAST_LEVEL) &&
         ! fill_is_shade (part->colors / (gfloat) part->area, ground, LEAST_LEVEL);
}

/* Whether @other should be counted though the judge prefers @best. Half a capsule, the middle of a
 * coin or the red ones among sweets are plainer than the whole. A thing with its shadow is none. */
static gboolean
is_truer (const Result *other, const Result *best, FillVector ground)
{
  gdouble share = other->score.merit / best->score.merit;

  if (other->score.fit <= MOSTLY * best->score.fit || other->entry->level == ALL_MARKS ||
      adds_shadows (other, best, ground))
    return FALSE;

  return (share > PARTLY && HOLDS (other, best, 1 / WHOLE_TIMES)) ||
         (share > MOSTLY &&
          (adds_shadows (best, other, ground) ||
           (MOSTLY * other->count > best->count && get_cover (best, other) > NEARLY)));
}

/* Whether @other, which is more exact than @best, is good enough. In a cut-out only the model sees
 * every pixel, so ink is its alone. It yields readily only to a guess that keeps more of a blank
 * backdrop, where it misses pale things, and nothing erases what it finds on a flat one. */
static gboolean
can_replace (const Contest *contest, const Result *other, const Result *best)
{
  gdouble share = other->score.merit / best->score.merit;

  if (contest->counts)
    return share > AS_GOOD && COVER_ALIKE (other, best) &&
           other->count >= SAME_COUNT * best->count &&
           ! adds_shadows (other, best, contest->model->color);
  if (other->entry->level != ALL_MARKS || contest->purpose == FILL_FOR_INK ||
      COVER_ALIKE (other, best))
    return other->entry->level == ALL_MARKS;
  if (get_cover (other, best) > MOSTLY)
    return share > (contest->model->is_blank ? AS_GOOD : PARTLY);

  return contest->model->is_flat || share > (get_cover (best, other) > MOSTLY ? MOSTLY : BARELY);
}

static gint
best_first (gconstpointer left, gconstpointer right)
{
  const Result *a = left, *b = right;
  gdouble       gain = b->score.merit - a->score.merit;

  return gain == 0.0 ? (gint) (a->entry - b->entry) : gain > 0.0 ? 1 : -1;
}

/* Fills in @results, which come with only their entries, and puts them in order. */
static void
hold_round (const Contest *contest, const FillCopy *copy, Result *results, gsize length)
{
  g_autofree gfloat *edges = fill_judge_find_edges (contest->task, copy, contest->purpose);
  g_auto (FillHeights) heights = { 0 };

  qsort (results, length, sizeof *results, best_first);
  for (Result *result = results; result < results + length && ! contest->task->error; result++)
    {
      FillWay way = { result->entry->guess, result->entry->is_local, .model = contest->model };

      if (way.guess != heights.way.guess || way.is_local != heights.way.is_local)
        {
          fill_heights_clear (&heights);
          heights = fill_heights_new (contest->task, way, copy->squares, copy);
        }
      try_entry (contest, copy, &heights, edges, result);
    }

  /* For a count, the best that is truer moves to the front, twice. Then the first that can replace
   * it does. On a blank backdrop the model must then stand against all the others too. */
  qsort (results, length, sizeof *results, best_first);
  for (gint pass = contest->counts ? 0 : 2;
       pass < 3 + (! contest->counts && contest->model->is_blank); pass++)
    {
      Result *first = results, moved;

      for (Result *other = results + 1; other < results + length; other++)
        if (pass == 2 ? other->entry < first->entry && can_replace (contest, other, results)
                      : first == results && other->score.merit > 0.0 &&
                          (pass < 2 ? is_truer (other, results, contest->model->color)
                                    : results->entry->level == ALL_MARKS &&
                                        ! can_replace (contest, results, other)))
          first = other;
      moved = *first;
      memmove (results + 1, results, (gsize) (first - results) * sizeof moved);
      results[0] = moved;
    }
}

/* Adds the guesses whose best result differs from those of all that are listed. */
static void
list_guesses (const Contest *contest, const Result *results, gsize length, FillGuesses *guesses)
{
  const Result *shown[FILL_N_SHOWN] = { NULL };
  gboolean      is_last = ! guesses->best[0];
  guint         seen = 0;

  for (const Result *result = results; result < results + length && result->score.merit > 0.0;
       seen |= 1u << result++->entry->guess)
    {
      gboolean is_new = ! (seen >> result->entry->guess & 1);
      gint     i = 0;

      for (; i < FILL_N_SHOWN && guesses->best[i] && guesses->best[i] != result->entry->guess; i++)
        is_new &= ! shown[i] || ! COVER_ALIKE (shown[i], result) ||
                  (contest->counts && ! COUNT_ALIKE (shown[i], result, SAME_COUNT));
      if (! is_new || i == FILL_N_SHOWN)
        continue;

      shown[i] = result;
      guesses->best[i] = result->entry->guess;
      /* One that is far from the winner and as good, or in a cut-out better, is cause for doubt. */
      if (is_last && i > 0 && ! guesses->rival &&
          result->score.merit > (contest->counts ? NEARLY : 1 / NEARLY) * results->score.merit &&
          ! (contest->counts && COUNT_ALIKE (result, results, MOSTLY)))
        guesses->rival = result->entry->guess;
    }
}

/* The scale at which the usual thing is wide enough to have a shape. */
static gint
choose_scale (const Result *result, gint most)
{
  return result->score.merit > 0.0 ? CLAMP ((gint) (result->width / LEAST_THING), 1, most) : most;
}

static void
run_winner (const Contest *contest, const Result *winner, const FillCopy *copy, gint scale,
            FillContest *found)
{
  FillContestOptions options = contest->options;
  gboolean           splits = options.must_split || (options.may_split && winner->splits);
  FillWay     way = { winner->entry->guess, winner->entry->is_local, .model = contest->model };
  FillSquares squares = fill_squares_new (
    contest->model->options.area, options.keeps_dust && ! splits ? 1 : scale, copy->squares.turn);
  g_auto (FillHeights) heights = fill_heights_new (contest->task, way, squares, copy);
  FillCut cut = get_cut (contest, &heights, winner->entry, splits);
  g_auto (FillThings) things = { 0 };

  cut.level = MIN (heights.ground + (gint) ((cut.level - heights.ground) * options.level_times),
                   MAX (cut.level, (heights.middle + 3 * heights.top) / 4));
  cut.keeps_dust = options.keeps_dust;
  things = fill_things_new (contest->task, &heights, cut);
  found->objects = fill_things_enlarge (&things, &heights, cut.level, &found->parts);
  found->parts.length *= splits;
}

FillContest
fill_hold_contest (FillTask *task, const FillBackground *model, FillContestOptions options)
{
  FillRect    area = model->options.area;
  Contest     contest = { task, model, options, model->options.purpose,
                          model->options.purpose == FILL_FOR_MEASURING };
  FillContest found = { .parts = FILL_LIST (task, FillRun) };
  Result      final[N_FINALISTS + G_N_ELEMENTS (entries)] = { 0 };
  Result     *all = final + N_FINALISTS, *winner = all, *end = all;
  g_autoptr (FillCopy) copy = NULL;
  gint coarse = model->copy->squares.scale, scale;

  for (const Entry *entry = entries; entry < entries + G_N_ELEMENTS (entries); entry++)
    if (contest.counts || entry->guess != FILL_GUESS_BACKGROUND || entry->level == ALL_MARKS)
      end++->entry = entry;
  hold_round (&contest, model->copy, all, (gsize) (end - all));

  /* If one piece is all that there is to see, it may be a crowd that this copy cannot show. */
  scale = choose_scale (
    all, all->count <= 1 && all->score.quality < CLEAR_QUALITY ? (coarse + 3) / 4 : coarse);
  if (contest.counts && scale != coarse)
    {
      gint x = MAX (area.width - FINAL_SIDE * scale, 0) / 2,
           y = MAX (area.height - FINAL_SIDE * scale, 0) / 2;

      area = (FillRect) { area.x + x, area.y + y, area.width - 2 * x, area.height - 2 * y };
      copy = fill_copy_new (task, model->pixels, area, model->options.inside, scale,
                            model->copy->squares.turn);
      for (gint i = 0; i < N_FINALISTS; i++)
        final[i].entry = all[i].entry;
      hold_round (&contest, copy, winner = final, N_FINALISTS);
      list_guesses (&contest, final, N_FINALISTS, &found.guesses);
    }
  list_guesses (&contest, all, (gsize) (end - all), &found.guesses);

  while (winner < end &&
         (options.guess ? winner->entry->guess != options.guess : winner->count < 1))
    winner = options.guess ? winner + 1 : winner < all ? all : end;
  found.guesses.used = winner < end ? winner->entry->guess : FILL_GUESS_BACKGROUND;
  /* A poor winner is in doubt too, and so is a cut-out that is not the model's. */
  found.is_clear = winner < end && winner->score.quality > CLEAR_QUALITY;
  if (! found.guesses.rival &&
      (! found.is_clear || (! contest.counts && found.guesses.used != FILL_GUESS_BACKGROUND)))
    found.guesses.rival = found.guesses.best[1];
  found.guesses.rival *= ! options.guess && contest.purpose != FILL_FOR_INK;
  if (winner < end && winner->entry->level != ALL_MARKS && ! task->error)
    run_winner (&contest, winner, copy ? copy : model->copy,
                winner < all ? scale : choose_scale (winner, coarse), &found);
  while (end > final)
    fill_list_clear (&(--end)->runs);

  return found;
}
