/* The best guesses, as thumbnails beside the preview. A click or a key takes one. */

#pragma once

#include "dialog/frame/parts.h"

typedef struct RfThumbnails RfThumbnails;

/* Adds them to @box, and they live as long as that. They stay hidden until there is a choice. Call
 * this before rf_input_new(), which would otherwise take their keys. */
RfThumbnails *rf_thumbnails_new (RfDialogParts *parts, GtkWidget *box);

/* Call this when the picture or any setting other than the guess and the marks may have changed. */
void rf_thumbnails_outdate (RfThumbnails *thumbnails);
/* Call these round each of the preview's calls. @guesses is NULL if the call failed. */
void rf_thumbnails_begin_call (RfThumbnails *thumbnails);
void rf_thumbnails_end_call (RfThumbnails *thumbnails, const FillGuesses *guesses);
/* Takes what the worker's guess_done() gives. */
void rf_thumbnails_show (RfThumbnails *thumbnails, FillGuess guess, const FillFigures *figures,
                         cairo_surface_t *surface);
