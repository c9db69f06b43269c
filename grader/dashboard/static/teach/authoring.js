// Conveniences on the authoring pages. Each page works without them.

const zones = document.querySelector("[data-suggest-zone] [name=time_zone]");
const here = Intl.DateTimeFormat().resolvedOptions().timeZone;
if (zones && [...zones.options].some((option) => option.value === here)) zones.value = here;
