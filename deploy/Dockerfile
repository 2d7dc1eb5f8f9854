# One image for every service; `serve --service NAME` chooses. Build from the repository's root.
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY .editorconfig global.json Directory.*.props LICENSE THIRD-PARTY-NOTICES.md ./
COPY licenses licenses
COPY contracts contracts
COPY services services
RUN dotnet publish services/Host --configuration Release --output /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
USER $APP_UID
EXPOSE 8080 8081 8082
# [::] is every address of both IPv6 and IPv4.
ENTRYPOINT ["/app/planwright", "serve", "--urls", "http://[::]:8080", "--rpc-url", "http://[::]:8081"]
