# Both are Debian with the same Node.js and a user `node`. The first also has npm, and the
# compiler that libxmljs2 and better-sqlite3 need.
ARG BUILD_IMAGE=node:22-bookworm
ARG BASE_IMAGE=node:22-bookworm-slim

FROM ${BUILD_IMAGE} AS build
WORKDIR /app
COPY . .
RUN npm ci --no-audit --no-fund && npm prune --omit=dev --ignore-scripts

FROM ${BASE_IMAGE}
RUN apt-get update && apt-get install -y --no-install-recommends ffmpeg \
  && rm -rf /var/lib/apt/lists/*
WORKDIR /app
COPY --from=build /app/package.json package.json
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY --from=build /app/wsdl wsdl
COPY --from=build /app/xsd xsd
COPY --from=build /app/data data
COPY --from=build /app/examples examples
ENV NODE_ENV=production PLANETS_HOST=0.0.0.0 PLANETS_PORT=8080 PLANETS_DATA=/data
RUN install -d -o node -g node /data
VOLUME /data
USER node
EXPOSE 8080
HEALTHCHECK --interval=30s --timeout=5s --start-period=10s CMD ["node", "dist/cli/health-check.js"]
ENTRYPOINT ["node", "dist/cli/main.js"]
CMD ["serve"]
