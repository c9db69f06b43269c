from django.urls import URLPattern, URLResolver

app_name = "teach"
urlpatterns: list[URLPattern | URLResolver] = []
