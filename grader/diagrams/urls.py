from django.urls import URLPattern, URLResolver

app_name = "diagrams"
urlpatterns: list[URLPattern | URLResolver] = []
