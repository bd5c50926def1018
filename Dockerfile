FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish src/CBLP.Cli -c Release -o /program

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY scripts/install-ipopt /tmp/
RUN /tmp/install-ipopt && rm -rf /tmp/install-ipopt /var/lib/apt/lists/*
COPY --from=build /program /opt/cblp
ENV PATH=/opt/cblp:$PATH

# The base image's own user, by number so that Kubernetes can tell that it is not root.
USER 1654
EXPOSE 4053 8558 9110
ENTRYPOINT ["cblp"]
CMD ["--help"]
