FROM python:3.11-slim AS build
COPY . /source
RUN python -m venv /opt/zdbforms \
    && /opt/zdbforms/bin/pip install --no-cache-dir --constraint /source/constraints.txt /source

FROM python:3.11-slim
RUN useradd --uid 1000 zdbforms && install -d -o zdbforms -g zdbforms -m 700 /data
COPY --from=build /opt/zdbforms /opt/zdbforms
ENV PATH=/opt/zdbforms/bin:$PATH ZDBFORMS_DATA_DIR=/data
USER zdbforms
WORKDIR /data
VOLUME /data
EXPOSE 8000
HEALTHCHECK --start-period=60s CMD ["python", "-c", "import http.client as h; c = h.HTTPConnection('127.0.0.1', 8000); c.request('GET', '/health/'); raise SystemExit(c.getresponse().status != 200)"]
# `serve` migrates the database before it answers.
CMD ["zdbforms", "serve", "--host", "0.0.0.0", "--port", "8000"]
