FROM python:3.11-slim-bookworm AS build
WORKDIR /source
COPY . .
# The wheel's build hook compiles the pages with a Node that it installs for itself.
RUN python -m venv /opt/loopwright \
    && /opt/loopwright/bin/pip install --no-cache-dir --constraint constraints.txt .

FROM python:3.11-slim-bookworm
RUN useradd --create-home --uid 10001 loopwright \
    && install -d -o loopwright -m 700 /data /cache
COPY --from=build /opt/loopwright /opt/loopwright
ENV PATH=/opt/loopwright/bin:$PATH \
    LOOPWRIGHT_DATA_DIR=/data \
    LOOPWRIGHT_CACHE_DIR=/cache
USER loopwright
WORKDIR /data
EXPOSE 8000
CMD ["loopwright", "serve", "--host", "0.0.0.0"]
