// Saves a click on the pages of a launch. Each of them also works without it.

document.querySelector("form[data-submit-at-once]")?.submit();

const zones = document.querySelector("form[data-guess-zone] [name=time_zone]");
const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
if (zones?.value === "UTC" && [...zones.options].some((option) => option.value === zone)) zones.value = zone;

// Dynamic Registration ends when the tool says so. The message holds nothing, so any parent may hear it.
if (document.querySelector("[data-registered]")) {
  (window.opener || window.parent).postMessage({ subject: "org.imsglobal.lti.close" }, "*");
}
