export default `
.at-carousel { @apply grid grid-cols-[auto_minmax(0,1fr)_auto] items-center; }
.at-carousel-slides {
  @apply rounded-box relative col-span-3 flex snap-x snap-mandatory gap-4 overflow-x-auto overscroll-x-contain outline-offset-2;
  @apply motion-safe:scroll-smooth;
}
.at-carousel-slide { @apply w-full shrink-0 snap-start; > img { @apply size-full object-cover; } }
@supports (scroll-marker-group: after) {
  .at-carousel-slides { scrollbar-width: none; scroll-marker-group: after; }
  .at-carousel-slides::scroll-button(*) {
    @apply rounded-field border-base-content/20 text-base-content row-start-2 mt-2 size-8 cursor-pointer border bg-transparent text-lg/none;
  }
  .at-carousel-slides::scroll-button(*):disabled { @apply cursor-default opacity-30; }
  .at-carousel-slides::scroll-button(inline-start) { content: "‹" / attr(data-previous); grid-column: 1; }
  .at-carousel-slides::scroll-button(inline-end) { content: "›" / attr(data-next); grid-column: 3; }
  .at-carousel-slides::scroll-marker-group { @apply col-start-2 row-start-2 mt-2 flex h-6 justify-center-safe overflow-hidden; }
  .at-carousel-slide::scroll-marker {
    @apply bg-base-content/30 size-6 shrink-0 rounded-full bg-clip-content p-2 -outline-offset-2;
    box-sizing: border-box; content: "" / attr(aria-label);
  }
  .at-carousel-slide::scroll-marker:target-current { @apply bg-primary; }
}

.at-lightbox-thumbnail {
  @apply rounded-box block cursor-zoom-in overflow-hidden outline-offset-2;
  > img { @apply w-full; }
}
.at-lightbox-dialog {
  @apply rounded-box bg-base-100 text-base-content m-auto text-sm shadow-xl;
  max-width: calc(100vw - 2rem); max-height: calc(100dvh - 2rem);
  > img { @apply mx-auto object-contain; max-height: calc(100dvh - 6rem); }
  &::backdrop { background: #000b; }
}
.at-lightbox-caption { @apply flex items-center justify-between gap-3 p-2 ps-3; > div { @apply wrap-anywhere; } }
`;
