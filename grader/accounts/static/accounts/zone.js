// Tells the server the browser's time zone, for people who have not chosen one.
const browserZone = Intl.DateTimeFormat().resolvedOptions().timeZone;
if (browserZone) document.cookie = `zone=${browserZone}; path=/; max-age=31536000; samesite=lax`;
