/* The layers of a page of Live Color. A page is a group that holds the line art and a layer of
 * scribbles, each with a filter. Any other layer in it is ordinary paint. Art on paper is in a
 * group of its own within the page.
 */

#pragma once

#include "host.h"

typedef struct
{
  GimpItem *group;     /* NULL if there is no page */
  GimpItem *scribbles; /* each of these is NULL if it is gone */
  GimpItem *art;
} RfLivePage;

/* The page that @item is or is in. It may be live, converted, broken, or of release 1.1. */
RfLivePage rf_live_page_find (GimpItem *item);
/* Whether it has both filters of today's design, once each. */
gboolean rf_live_page_is_live (const RfLivePage *page);
/* Whether its flats are multiplied onto the art, and so would hide it after a merge. */
gboolean rf_live_page_has_flats_on_top (const RfLivePage *page);
/* Puts the art of such a page above its flats. The picture stays the same. */
void rf_live_page_lift_lines (const RfLivePage *page);

/* Puts @art in a group with a new layer of scribbles. */
RfLivePage rf_live_page_new (GimpImage *image, GimpLayer *art, gboolean on_paper);
/* Makes a page live, whatever state it is in. It must have its scribbles and its art. */
void rf_live_page_start (const RfLivePage *page, gboolean on_paper);
/* Takes the filters off, and hides the scribbles, which keep the settings. */
void rf_live_page_stop (const RfLivePage *page, gboolean on_paper);
/* Has a layer no longer taken for the scribbles of a page. */
void rf_live_page_disown (GimpItem *layer);

/* The filter that has the page's settings, of any release; NULL if there is none. */
GimpDrawableFilter *rf_live_page_get_filter (const RfLivePage *page);
/* Whether GIMP has loaded the filters. */
gboolean rf_live_is_installed (GimpItem *any_layer);
